package ecdnasweep.input.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.FitJob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jobs of docs/real-data.md still read their data. */
class RealDataJobsTest {
  @ParameterizedTest
  @CsvSource({"h2170, 6", "t87, 168", "tr14, 1", "glioblastoma, 27"})
  void readsEverySample(String name, int samples) {
    assumeTrue(Files.exists(Path.of("../shared/data")), "the data are not part of the project");
    FitJob job =
        JobReader.readFit("jobs/real-data/" + name + ".conf", List.of(), null, JobFiles.LOCAL);
    assertThat(job.samples()).hasSize(samples);
  }
}
