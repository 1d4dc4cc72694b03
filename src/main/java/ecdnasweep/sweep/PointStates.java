package ecdnasweep.sweep;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.store.run.ResultsFolder;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Some bytes for each of a chunk's points, by the point's number. */
final class PointStates {
  /** What is kept for an extension must fit in an executor's memory. The rest is computed again. */
  private static final int MOST_KEPT_BYTES = 1 << 26;

  private final Map<Integer, byte[]> states = new TreeMap<>();
  private int size;

  void put(int point, byte[] state) {
    states.put(point, state);
    size += 2 * Integer.BYTES + state.length;
  }

  void putIfRoom(int point, byte[] state) {
    if (size < MOST_KEPT_BYTES) {
      put(point, state);
    }
  }

  Optional<byte[]> get(int point) {
    return Optional.ofNullable(states.get(point));
  }

  void keepIn(TaskOutput output) {
    if (!states.isEmpty()) {
      output.keepState(toBytes());
    }
  }

  byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    states.forEach((point, state) -> bytes.putInt(point).putInt(state.length).put(state));
    return bytes.array();
  }

  static PointStates of(byte[] content) {
    PointStates states = new PointStates();
    for (ByteBuffer bytes = ByteBuffer.wrap(content); bytes.hasRemaining(); ) {
      int point = bytes.getInt();
      byte[] state = new byte[bytes.getInt()];
      bytes.get(state);
      states.put(point, state);
    }
    return states;
  }

  /** What a chunk of a finished folder has kept, which may be nothing. */
  static PointStates keptIn(ResultsFolder folder, int chunk) {
    return of(folder.keptState(chunk).orElse(new byte[0]));
  }
}
