package ecdnasweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md as a reader would, and holds it to what it says will be found. */
@Tag("system")
class TutorialIT {
  @TempDir Path folder;

  @Test
  void itsCommandsGiveWhatItSays() throws IOException {
    for (String shared : List.of("bin", "jobs")) {
      Files.createSymbolicLink(folder.resolve(shared), Path.of(shared).toAbsolutePath());
    }
    StringBuilder said = new StringBuilder();
    for (Manual.Block block : Manual.blocks(Path.of("docs/tutorial.md"))) {
      if (block.language().equals("hocon")) {
        Files.writeString(
            folder.resolve(block.text().substring("# ".length(), block.text().indexOf('\n'))),
            block.text());
      } else {
        said.append(Command.of("bash", "-ec", block.text()).in(folder).output());
      }
    }

    ResultsFolder fit = ResultsFolder.at(folder.resolve("results/my-fit").toString());
    Map<String, Double> chances = new HashMap<>();
    fit.read("models")
        .forEach(row -> chances.put(row.getText("model"), row.getDouble("probability")));
    assertThat(chances.get("dose")).isGreaterThan(0.9);
    Map<String, Double> truth =
        new HashMap<>(Map.of("myc_s", 2.0, "half_dose", 10.0, "let_potency", 1.2));
    fit.read("estimates")
        .forEach(
            row -> {
              if (row.getText("model").equals("dose")) {
                assertThat(truth.remove(row.getText("parameter")))
                    .isBetween(row.getDouble("low"), row.getDouble("high"));
              }
            });
    assertThat(truth).isEmpty();
    assertThat(said)
        .contains(
            "The model neutral does not fit",
            "The model dose fits",
            "chance best",
            "the smallest design tried",
            "false alarms");
    for (String job : List.of("my-fit", "my-treatments", "my-plan")) {
      assertThat(folder.resolve("results/" + job + "/report.html")).isNotEmptyFile();
    }
    assertThat(Files.readAllLines(folder.resolve("growth.csv"))).hasSize(1 + 3 * 11);
  }
}
