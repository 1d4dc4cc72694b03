package ecdnasweep.store.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class KeptStateTest {
  @Test
  void stateThatClaimsTwoGigabytesIsDamagedWhateverItsChecksum() throws IOException {
    byte[] header = {-1, -1, -1, -1, 7};
    ByteBuffer file = ByteBuffer.allocate(13).putLong(Checksum.of(header).crc()).put(header);

    assertThat(KeptState.read(file.array())).isEmpty();
  }
}
