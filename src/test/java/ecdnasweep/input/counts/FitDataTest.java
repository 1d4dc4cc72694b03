package ecdnasweep.input.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a fit reads: ranges, totals, files of several samples, and measurements. */
class FitDataTest {
  private static final String SAMPLES = "src/test/resources/counts/";
  private static final Path PUBLISHED = Path.of("../shared/data");

  @TempDir Path folder;
  private final Set<String> notes = new LinkedHashSet<>();

  @Test
  void readsAHistogramOfRanges() throws IOException {
    Counts counts = CountsFiles.read("file = " + SAMPLES + "bins.csv", Types.PAPER);
    assertThat(counts.cells()).isEqualTo(50);
    assertThat(counts.bins())
        .map(Counts.Bin::written)
        .containsExactly("0-5", "6-20", "21-50", "51+");
    assertThat(List.of(5, 6, 50, 9000)).map(k -> counts.binned(0, k)).containsExactly(0, 6, 21, 51);
    assertThat(
            CountsFiles.read(new ObjectMapper().writeValueAsString(counts.resolved()), Types.PAPER))
        .isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k/4/>50/12/>50/60          | 51+           | 4 12 51 51 51
          k/>100/≥20/7               | 20+           | 7 20 20
          k/<5/10+/6 to 9/6–9        | 0-4 6-9 10+   | 0 6 6 10
          k/"(0, 5]"/"(5, 20]"/0     | 1-5 6-20      | 0 1 6
          k;n/0;1/1-5;0/6 or more;2  | 1-5 6+        | 0 6 6
          """)
  void aCountWithinARangeJoinsIt(String rows, String bins, String cells) throws IOException {
    Counts counts = samples(save("a.csv", rows), "").parts().get(0).data();
    assertThat(counts.bins()).map(Counts.Bin::written).containsExactly(bins.split(" "));
    assertThat(CountsFiles.shown(counts.groups())).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource({
    "yellow = a, 1, false",
    "red = a, 2, false",
    "all = a, 1, true",
    "'where.b = 2', 1, true"
  })
  void aTypeWithoutAKeyWasNotCounted(String keys, int counted, boolean total) throws IOException {
    Counts counts = samples(save("a.csv", "a,b/1,2/1,2"), keys).parts().get(0).data();
    assertThat(counts.countedTypes()).isEqualTo(counted);
    assertThat(counts.isTotal()).isEqualTo(total);
  }

  @Test
  void theNumbersOfCellsBeforeRangesAreNoTallies() throws IOException {
    Path file = save("a.csv", "c,k/1,4/2,50+/3,12/4,>60");
    assertThat(samples(file, "yellow = k").parts().get(0).data().cells()).isEqualTo(4);
  }

  @Test
  void partsAFileByItsColumns() throws IOException {
    Path file =
        save(
            "a.csv",
            "Arm,Day,k/Drug,Day 14,5/drug,Day 14,6/Drug,Day 7,1/Drug,Day 7,2/ctl,Day 7,3/ctl,Day 7,3/ctl,Total,6");
    assertThat(samples(file, "by { at = day, culture = arm }").parts())
        .map(
            part ->
                part.culture() + " " + part.at() + ": " + CountsFiles.shown(part.data().groups()))
        .containsExactly("Drug 7.0: 1 2", "Drug 14.0: 5 6", "ctl 7.0: 3 3");
  }

  @Test
  void oneBadFileOfACohortDoesNotEndTheRest() throws IOException {
    save("p1.dat", "3/4");
    save("p2.dat", "3/-4");
    save("p3.dat", "5/6/9");
    save("other.csv", "1");
    Parts<Counts> cohort = samples(folder.resolve("p*.dat"), "by.dataset = file");
    assertThat(cohort.parts())
        .map(part -> part.dataset() + " " + part.data().cells())
        .containsExactly("p1 2", "p3 3");
    assertThat(cohort.refused()).containsOnlyKeys("p2");
    assertThat(notes)
        .anyMatch(note -> note.startsWith("p2 is left out.") && note.contains("p2.dat:2"));
    assertThatThrownBy(() -> samples(folder.resolve("p*.dat"), ""))
        .hasMessageContaining("dataset = file");
    assertThatThrownBy(() -> samples(folder.resolve("q*.dat"), "by.at = file"))
        .hasMessageContaining("no file fits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k,n/0-5,3/5-10,2                |                       | the ranges 0-5 and 5-10 overlap
          t,k/24 h,1/24 h,2/7 d,3         | by.at = t             | "7 d" is no moment
          t,k/2024-03-01,1                | by.at = t             | is no moment
          g,k/,1/A,2                      | by.culture = g        | leaves the row with no culture
          k,j/1,2                         | all = k, red = j      | cannot go with all
          t,k/1,98/2,90/3,71              | by.at = t             | statistic = mean_TYPE
          t,k/1,98.2/1,90.4/2,71/2,70.3   | by.at = t             | statistic = mean_TYPE
          t,Copies,Error/1,98,4/2,90,5    | yellow = Copies       | statistic = mean_TYPE
          t,k/0,98.2/7,90.1/14,70.5       | yellow = k            | statistic = mean_TYPE
          t,Mean/0,98/7,90/14,70          | yellow = Mean         | statistic = mean_TYPE
          t,n/1,2769809/2,9769809         | yellow = n            | statistic = mean_TYPE
          """)
  void refusesWithTheKeysThatItNeeds(String rows, String keys, String message) {
    assertThatThrownBy(() -> samples(save("a.csv", rows), keys == null ? "" : keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsAMeasurementFromEachRow() throws IOException {
    Path file =
        save("a.csv", "Day;Gene;Copies;Error/7;MYC;12,5;1/7;CDK4;3;1/3;MYC;62%;0,5/5;MYC;NA;");
    assertThat(measure(file, "value = Copies, sd = Error, where.Gene = MYC, by.at = Day"))
        .containsExactly("3.0 0.62 0.5 line 4", "7.0 12.5 1.0 line 2");
    assertThat(measure(file, "value = Copies, sd = 2, where.Gene = CDK4"))
        .containsExactly("null 3.0 2.0 line 3");
    assertThat(notes)
        .anyMatch(note -> note.contains("skipped 1 row with a blank or NA value (line 5)"));
    assertThatThrownBy(() -> measure(file, "value = Copies, sd = Gene"))
        .hasMessageContaining("a.csv:2: \"MYC\" in the column \"Gene\" is not a number");
  }

  @Test
  void readsThePublishedFiles() {
    assumeTrue(Files.exists(PUBLISHED), "the published data are not part of the project");
    List<Part<Counts>> cores =
        samples(PUBLISHED.resolve("glioblastoma/cohort/*.dat"), "by.dataset = file").parts();
    assertThat(cores)
        .hasSize(27)
        .filteredOn(core -> core.dataset().equals("A4_PDGFRA"))
        .singleElement()
        .satisfies(core -> assertThat(core.data().meanCopies()).isCloseTo(11.49, within(0.005)));
    assertThat(
            samples(
                    PUBLISHED.resolve("h2170.csv"),
                    "yellow = ecDNA, where.Group = Low, by.at = Timeline")
                .parts())
        .map(part -> part.at() + " " + part.data().cells())
        .hasSize(4)
        .contains("0.0 267", "9.0 122");
    assertThat(
            samples(PUBLISHED.resolve("tr14.csv"), "yellow = MYCN").parts().get(0).data().cells())
        .isEqualTo(186);
    Path ddpcr = PUBLISHED.resolve("t87/ddpcr.csv");
    assertThat(
            measure(
                ddpcr,
                "value = ddpcr_copy_number, sd = ddpcr_sd_or_ci, where { species = MYC, condition = P10 }, by.at = week"))
        .startsWith("1.0 125.1 7.04 line 3");
    assertThatThrownBy(() -> samples(ddpcr, "yellow = ddpcr_copy_number"))
        .hasMessageContaining("statistic =");
  }

  private Parts<Counts> samples(Path file, String keys) {
    return CountsReader.samples(block(file, keys), Types.PAPER, notes);
  }

  private List<String> measure(Path file, String keys) {
    Node block = block(file, keys);
    return MeasurementReader.read(block, block.get("sd"), notes).parts().stream()
        .map(
            row ->
                "%s %s %s line %d"
                    .formatted(
                        row.at(),
                        row.data().value(),
                        row.data().error(),
                        row.data().place().line()))
        .toList();
  }

  private static Node block(Path file, String keys) {
    return CountsFiles.block("file = \"%s\"\n%s".formatted(file, keys));
  }

  private Path save(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), rows.replace('/', '\n'));
  }
}
