package ecdnasweep.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperJobTest {

  @ParameterizedTest
  @EnumSource(PaperJob.class)
  void theProgramHoldsACopyOfItsFile(PaperJob job) throws IOException {
    assertThat(job.text())
        .isEqualToNormalizingNewlines(
            Files.readString(Path.of("jobs/paper", job.label() + ".conf")));
  }
}
