package ecdnasweep.inference;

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
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StoredDraw(
    int number,
    int model,
    DrawOutcome outcome,
    double[] shares,
    float[] stored,
    double[] distances) {
  private static final int HEAD = 4 * Integer.BYTES + 2;

  static byte[] toBytes(List<StoredDraw> draws) {
    int size = 0;
    for (StoredDraw draw : draws) {
      size += HEAD + Double.BYTES * (draw.shares.length + draw.distances.length);
      size += Float.BYTES * draw.stored.length;
    }
    ByteBuffer bytes = ByteBuffer.allocate(size);
    for (StoredDraw draw : draws) {
      bytes.putInt(draw.number).put((byte) draw.model).put((byte) draw.outcome.ordinal());
      bytes.putInt(draw.shares.length).putInt(draw.stored.length).putInt(draw.distances.length);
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
              new double[bytes.getInt()]);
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
