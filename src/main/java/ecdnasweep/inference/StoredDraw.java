package ecdnasweep.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.inference.experiment.DrawOutcome;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * One simulated draw, as it is kept in the state of its task.
 *
 * @param model its index in the job
 * @param shares for each prior, the share that lies below the drawn value
 * @param stored the numbers of the study's layout; NaN where it gave no sample
 * @param distances from the fitted samples of each dataset in turn, if the study has them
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

  static byte[] toBytes(List<StoredDraw> draws) {
    int size = 0;
    for (StoredDraw draw : draws) {
      size += HEAD + Double.BYTES * (draw.shares.length + draw.distances.length);
      size += Float.BYTES * draw.stored.length + draw.fault.getBytes(UTF_8).length;
    }
    ByteBuffer bytes = ByteBuffer.allocate(size);
    for (StoredDraw draw : draws) {
      bytes.putInt(draw.number).put((byte) draw.model).put((byte) draw.outcome.ordinal());
      bytes.putInt(draw.shares.length).putInt(draw.stored.length).putInt(draw.distances.length);
      bytes.putInt(draw.fault.getBytes(UTF_8).length).put(draw.fault.getBytes(UTF_8));
      for (double share : draw.shares) {
        bytes.putDouble(share);
      }
      for (float value : draw.stored) {
        bytes.putFloat(value);
      }
      for (double distance : draw.distances) {
        bytes.putDouble(distance);
      }
    }
    return bytes.array();
  }

  private static String text(ByteBuffer bytes) {
    byte[] text = new byte[bytes.getInt()];
    bytes.get(text);
    return text.length == 0 ? "" : new String(text, UTF_8);
  }

  static List<StoredDraw> fromBytes(byte[] state) {
    List<StoredDraw> draws = new ArrayList<>();
    for (ByteBuffer bytes = ByteBuffer.wrap(state); bytes.hasRemaining(); ) {
      StoredDraw draw =
          new StoredDraw(
              bytes.getInt(),
              bytes.get(),
              DrawOutcome.values()[bytes.get()],
              new double[bytes.getInt()],
              new float[bytes.getInt()],
              new double[bytes.getInt()],
              text(bytes));
      for (int i = 0; i < draw.shares.length; i++) {
        draw.shares[i] = bytes.getDouble();
      }
      for (int i = 0; i < draw.stored.length; i++) {
        draw.stored[i] = bytes.getFloat();
      }
      for (int i = 0; i < draw.distances.length; i++) {
        draw.distances[i] = bytes.getDouble();
      }
      draws.add(draw);
    }
    return draws;
  }
}
