package ecdnasweep.store.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing run of bytes, little-endian as Parquet wants them. */
final class Bytes {
  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  int size() {
    return buffer.position();
  }

  /** Its first {@link #size} bytes count. */
  byte[] array() {
    return buffer.array();
  }

  void clear() {
    buffer.clear();
  }

  void putByte(int value) {
    room(1).put((byte) value);
  }

  void putInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  void putLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  void put(byte[] bytes, int length) {
    room(length).put(bytes, 0, length);
  }

  /** Copies many numbers at once. */
  void putLongs(long[] values, int count) {
    room(count * Long.BYTES).asLongBuffer().put(values, 0, count);
    buffer.position(size() + count * Long.BYTES);
  }

  /** One repeated run of Parquet's RLE encoding, for values that take {@code width} bytes. */
  void putRun(int value, int width, int length) {
    int header = length << 1;
    for (; header > 0x7f; header >>>= 7) {
      putByte(header | 0x80);
    }
    putByte(header);
    for (int i = 0; i < width; i++) {
      putByte(value >>> (Byte.SIZE * i));
    }
  }

  private ByteBuffer room(int more) {
    if (buffer.remaining() < more) {
      int size = size();
      byte[] larger = Arrays.copyOf(array(), Math.max(2 * buffer.capacity(), size + more));
      buffer = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN).position(size);
    }
    return buffer;
  }
}
