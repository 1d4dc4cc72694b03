package ecdnasweep.inference;

import ecdnasweep.inference.abc.ScoredDraw;
import ecdnasweep.inference.abc.Shortlist;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What some draws gave: the nearest, as many as any {@code keep} could ask for, and a count of
 * those that were dropped. Batches merge to the same result in any order.
 */
final class DrawBatch {
  private final Shortlist nearest;
  private final Map<Integer, DroppedDraws> dropped = new TreeMap<>();
  private int draws;

  DrawBatch(FitJob job) {
    nearest = new Shortlist(FitJob.MOST_KEPT, job.method() == FitMethod.SMC);
  }

  void add(ScoredDraw draw) {
    draws++;
    nearest.offer(draw);
  }

  void add(DroppedDraws some) {
    draws += some.draws();
    int key = some.model() * DrawOutcome.values().length + some.reason().ordinal();
    dropped.merge(key, some, DroppedDraws::plus);
  }

  /** All that were made. */
  int draws() {
    return draws;
  }

  List<ScoredDraw> nearestFirst() {
    return nearest.nearestFirst();
  }

  List<DroppedDraws> dropped() {
    return List.copyOf(dropped.values());
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(draws);
      out.writeInt(dropped.size());
      for (DroppedDraws some : dropped.values()) {
        out.writeInt(some.model());
        out.writeUTF(some.reason().name());
        out.writeInt(some.draws());
        write(some.low(), out);
        write(some.high(), out);
      }
      for (ScoredDraw draw : nearestFirst()) {
        out.writeInt(draw.number());
        out.writeShort(draw.model());
        out.writeDouble(draw.distance());
        write(draw.parts(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Adds the {@link #toBytes} of a batch of other draws. */
  void merge(byte[] other) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(other))) {
      int together = draws + in.readInt();
      for (int left = in.readInt(); left > 0; left--) {
        add(
            new DroppedDraws(
                in.readInt(), DrawOutcome.valueOf(in.readUTF()), in.readInt(), read(in), read(in)));
      }
      while (in.available() > 0) {
        add(new ScoredDraw(in.readInt(), in.readShort(), in.readDouble(), read(in)));
      }
      draws = together;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(List<Double> values, DataOutputStream out) throws IOException {
    out.writeShort(values.size());
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  private static List<Double> read(DataInputStream in) throws IOException {
    Double[] values = new Double[in.readUnsignedShort()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return List.of(values);
  }
}
