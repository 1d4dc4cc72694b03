package ecdnasweep.store.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * State that stays in a finished folder. It starts with its own checksum, so any executor can trust
 * it.
 */
final class KeptState {
  private KeptState() {}

  static void write(byte[] state, OutputStream out) throws IOException {
    out.write(ByteBuffer.allocate(Long.BYTES).putLong(Checksum.of(state).crc()).array());
    out.write(state);
  }

  /** Empty if the file is damaged. */
  static Optional<byte[]> read(byte[] file) {
    if (file.length < Long.BYTES) {
      return Optional.empty();
    }
    byte[] state = Arrays.copyOfRange(file, Long.BYTES, file.length);
    return ByteBuffer.wrap(file).getLong() == Checksum.of(state).crc()
        ? Optional.of(state)
        : Optional.empty();
  }
}
