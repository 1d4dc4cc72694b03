package ecdnasweep.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.Command;
import ecdnasweep.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
final class ReadInRIT {
  @TempDir Path folder;

  @Test
  void theDocsOneLinerReadsEveryValue() throws IOException {
    Path rscript = Installed.RSCRIPT.path();
    Matcher docs =
        Pattern.compile("(?s)```r\n(.*?)\n```")
            .matcher(Files.readString(Path.of("docs/notebooks.md")));
    assertThat(docs.find()).isTrue();
    Command.launcher("run", Path.of("jobs/quickstart.conf").toAbsolutePath())
        .args("--set", "realisations=10")
        .in(folder)
        .output();
    List<Double> means = new ArrayList<>();
    ResultsFolder.at(folder.resolve("results/quickstart").toString())
        .read("moments")
        .forEach(row -> means.add((Double) row.get("mean")));

    // Hexadecimal digits are exact.
    String printed =
        Command.of(rscript, "-e", docs.group(1), "-e", "writeLines(sprintf('%a', moments$mean))")
            .in(folder)
            .output();

    assertThat(printed.lines().map(line -> line.equals("NA") ? null : Double.valueOf(line)))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(means);
  }
}
