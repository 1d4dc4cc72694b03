package ecdnasweep.store.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;

/** Small whole numbers that repeat, in Parquet's RLE encoding (parquet-format, Encodings.md). */
final class Runs {
  /** A value, then a length, for each run. */
  private int[] runs = new int[64];

  private int end;

  void add(int value, int count) {
    if (end > 0 && runs[end - 2] == value) {
      runs[end - 1] += count;
      return;
    }
    if (end == runs.length) {
      runs = Arrays.copyOf(runs, 2 * end);
    }
    runs[end++] = value;
    runs[end++] = count;
  }

  /**
   * Gives and forgets the runs: twice the length, 7 bits to a byte, then a value of {@code bits}.
   */
  BytesInput drain(int bits) {
    ByteBuffer bytes = ByteBuffer.allocate(end * Integer.BYTES);
    for (int run = 0; run < end; run += 2) {
      int header = 2 * runs[run + 1];
      for (; header > 0x7f; header >>>= 7) {
        bytes.put((byte) (header | 0x80));
      }
      bytes.put((byte) header);
      for (int shift = 0; shift < bits; shift += Byte.SIZE) {
        bytes.put((byte) (runs[run] >>> shift));
      }
    }
    end = 0;
    return BytesInput.from(bytes.array(), 0, bytes.position());
  }
}
