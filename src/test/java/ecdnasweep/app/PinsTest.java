package ecdnasweep.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.exec.DirectCluster;
import ecdnasweep.exec.Progress;
import ecdnasweep.exec.Work;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.Job;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.store.run.Results;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seed's values cannot change without a new {@link Work#STREAM_VERSION}, or a resume would mix
 * two versions. After raising it, run this test once: it writes that version's pins, and fails to
 * say so.
 */
class PinsTest {
  private static final Path PINS = Path.of("src/test/resources/pins");

  @TempDir Path root;

  @Test
  void everyEngineAndMethodGivesThePinnedValues() throws IOException, NoSuchAlgorithmException {
    List<String> digests = new ArrayList<>();
    Set<Enum<?>> covered = new HashSet<>();
    for (String file :
        Results.files(PINS).stream().filter(name -> name.endsWith(".conf")).toList()) {
      Job job = JobReader.readStudy(PINS.resolve(file).toString(), List.of(), JobFiles.LOCAL);
      covered.add(job instanceof FitJob fit ? fit.method() : job.engine());
      ResultsFolder folder = ResultsFolder.at(root.resolve(file).toString());
      new Operations(new DirectCluster(), Progress.SILENT).extend(job, folder);
      for (Map.Entry<String, List<String>> table : Results.of(folder, PinsTest::bits).entrySet()) {
        byte[] digest =
            MessageDigest.getInstance("SHA-256")
                .digest(table.getValue().toString().getBytes(UTF_8));
        digests.add(String.join(" ", file, table.getKey(), HexFormat.of().formatHex(digest, 0, 8)));
      }
    }
    assertThat(covered).contains(EngineChoice.values()).contains(FitMethod.values());

    Path pinned = PINS.resolve("version-" + Work.STREAM_VERSION + ".txt");
    if (!Files.exists(pinned)) {
      Files.write(pinned, digests);
      throw new AssertionError(
          "Wrote " + pinned + ". Commit it, and remove the earlier version's.");
    }
    assertThat(digests)
        .as("If the change is meant, raise Work.STREAM_VERSION")
        .containsExactlyElementsOf(Files.readAllLines(pinned));
  }

  /** Java 19 changed the digits that some doubles are printed with. */
  private static Object bits(Object value) {
    return value instanceof Double number ? Double.toHexString(number) : value;
  }
}
