package ecdnasweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pins every bit that a seed gave in the first release. It says nothing of whether it is right. */
class ReleasedValuesTest {
  private static final Path PINNED = Path.of("src/test/resources/seeded");
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "run, sizes",
    "run, times",
    "run, many-copies",
    "run, death-and-dose",
    "run, phases",
    "run, passages",
    "fit, fit-one-type",
    "fit, fit-two-types"
  })
  void aSeedKeepsItsValues(String command, String job) throws Exception {
    Cli result = Cli.run(command, PINNED.resolve(job + ".conf"), "--out", folder, "--quiet");
    assertThat(result.exit()).as(result.err()).isZero();
    List<String> pinned =
        Files.readAllLines(PINNED.resolve("tables.csv")).stream()
            .filter(line -> line.startsWith(job + ","))
            .toList();
    ResultsFolder results = ResultsFolder.at(folder.toString());
    List<String> found = new ArrayList<>();
    for (Table table : results.tables()) {
      found.add(job + "," + digest(results, table));
    }
    assertThat(found).containsExactlyInAnyOrderElementsOf(pinned);
  }

  private static String digest(ResultsFolder results, Table table) throws Exception {
    List<String> columns = table.columnNames();
    List<String> rows = new ArrayList<>();
    results
        .read(table.name())
        .forEach(
            row ->
                rows.add(
                    columns.stream().map(column -> bits(row.get(column))).toList().toString()));
    rows.sort(null);
    byte[] hash =
        MessageDigest.getInstance("SHA-256")
            .digest(String.join("\n", rows).getBytes(StandardCharsets.UTF_8));
    return String.join(
        ",",
        table.name(),
        String.join(" ", columns),
        "" + rows.size(),
        HexFormat.of().formatHex(hash));
  }

  /** Java versions print some doubles with different digits. */
  private static String bits(Object value) {
    return value instanceof Double number ? Double.toHexString(number) : String.valueOf(value);
  }
}
