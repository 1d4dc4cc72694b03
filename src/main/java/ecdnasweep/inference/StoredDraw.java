package ecdnasweep.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.store.run.ResultsFolder;
import java.io.Serializable;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * One simulated draw, as it is kept in the state of its task.
 *
 * @param model its index in the job
 * @param shares for each prior, the share that lies below the drawn value
 * @param stored the numbers of the fit's layout; NaN where it gave no sample
 * @param distances from the fitted samples of each dataset in turn, if the fit has them
 * @param fault the message of its failure; empty if it has none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredDraw(
    int number,
    int model,
    DrawOutcome outcome,
    double[] shares,
    float[] stored,
    double[] distances,
    String fault) {
  private static final int HEAD = 5 * Integer.BYTES + 2;

  /**
   * The state of one chunk of a finished fit, with its draws from {@code from} up to {@code to}.
   */
  record Batch(ResultsFolder folder, int chunk, int from, int to) implements Serializable {
    /** None if the state is lost or damaged. */
    List<StoredDraw> load() {
      try {
        return folder.keptState(chunk).map(StoredDraw::fromBytes).orElse(List.of());
      } catch (BufferUnderflowException | IndexOutOfBoundsException unreadable) {
        return List.of();
      }
    }
  }

  /** The draws that a finished folder has kept. */
  static List<Batch> keptIn(ResultsFolder folder) {
    List<Batch> batches = new ArrayList<>();
    for (int chunk : folder.keptStates()) {
      List<StoredDraw> draws = new Batch(folder, chunk, 0, 0).load();
      int from = draws.isEmpty() ? 0 : draws.get(0).number;
      batches.add(new Batch(folder, chunk, from, from + draws.size()));
    }
    return batches;
  }

  private int size() {
    int numbers = Double.BYTES * (shares.length + distances.length) + Float.BYTES * stored.length;
    return HEAD + numbers + fault.getBytes(UTF_8).length;
  }

  static byte[] toBytes(List<StoredDraw> draws) {
    ByteBuffer bytes = ByteBuffer.allocate(draws.stream().mapToInt(StoredDraw::size).sum());
    for (StoredDraw draw : draws) {
      bytes.putInt(draw.number).put((byte) draw.model).put((byte) draw.outcome.ordinal());
      bytes.putInt(draw.shares.length).putInt(draw.stored.length).putInt(draw.distances.length);
      bytes.putInt(draw.fault.getBytes(UTF_8).length).put(draw.fault.getBytes(UTF_8));
      Arrays.stream(draw.shares).forEach(bytes::putDouble);
      for (float value : draw.stored) {
        bytes.putFloat(value);
      }
      Arrays.stream(draw.distances).forEach(bytes::putDouble);
    }
    return bytes.array();
  }

  static List<StoredDraw> fromBytes(byte[] state) {
    List<StoredDraw> draws = new ArrayList<>();
    for (ByteBuffer bytes = ByteBuffer.wrap(state); bytes.hasRemaining(); ) {
      int number = bytes.getInt();
      int model = bytes.get();
      DrawOutcome outcome = DrawOutcome.values()[bytes.get()];
      double[] shares = new double[length(bytes)];
      float[] stored = new float[length(bytes)];
      double[] distances = new double[length(bytes)];
      byte[] text = new byte[length(bytes)];
      bytes.get(text);
      Arrays.setAll(shares, i -> bytes.getDouble());
      for (int i = 0; i < stored.length; i++) {
        stored[i] = bytes.getFloat();
      }
      Arrays.setAll(distances, i -> bytes.getDouble());
      String fault = text.length == 0 ? "" : new String(text, UTF_8);
      draws.add(new StoredDraw(number, model, outcome, shares, stored, distances, fault));
    }
    return draws;
  }

  /** A folder may come from anyone, so an array is no longer than the bytes that are left. */
  private static int length(ByteBuffer bytes) {
    return Objects.checkIndex(bytes.getInt(), bytes.remaining() + 1);
  }
}
