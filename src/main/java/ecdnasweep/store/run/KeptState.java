package ecdnasweep.store.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.xerial.snappy.Snappy;

/**
 * State that stays in a finished folder, compressed. It starts with its own checksum, so any
 * executor can trust it.
 */
final class KeptState {
  private KeptState() {}

  static void write(byte[] state, OutputStream out) throws IOException {
    byte[] packed = Snappy.compress(state);
    out.write(ByteBuffer.allocate(Long.BYTES).putLong(Checksum.of(packed).crc()).array());
    out.write(packed);
  }

  /** Empty if the file is damaged. */
  static Optional<byte[]> read(byte[] file) throws IOException {
    if (file.length <= Long.BYTES) {
      return Optional.empty();
    }
    byte[] packed = Arrays.copyOfRange(file, Long.BYTES, file.length);
    // Snappy would allocate whatever length the header claims.
    boolean sound =
        ByteBuffer.wrap(file).getLong() == Checksum.of(packed).crc()
            && Snappy.isValidCompressedBuffer(packed);
    return sound ? Optional.of(Snappy.uncompress(packed)) : Optional.empty();
  }
}
