package ecdnasweep.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Forecast;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.testing.FalseAlarm;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds results against exact values, an independent simulator and other people's programs. */
class ReferenceTest {
  private static final long SEED = 2411;
  private static final double EVENTS_OF_A_CASE = 3e7;
  private static final int MOST_REALISATIONS = 150_000;
  private static final int LARGE_REALISATIONS = 60;

  /** How good the exact values are, and how finely the others are printed. */
  private static final double ROUNDING = 5e-6;

  /** In fewer realisations than this, a subpopulation's standard errors cannot be trusted. */
  private static final int RARE = 50;

  /** The rows of one file for one point and snapshot. */
  record Case(String name, List<NamedCsvRecord> rows) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Case> cases() throws IOException {
    return casesIn("exact", "simulated", "peers");
  }

  static List<Case> largeCases() throws IOException {
    return casesIn("large");
  }

  private static List<Case> casesIn(String... files) throws IOException {
    List<Case> cases = new ArrayList<>();
    for (String file : files) {
      try (Reader text =
              new InputStreamReader(
                  ReferenceTest.class.getResourceAsStream("/reference/" + file + ".csv"), UTF_8);
          CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(text)) {
        csv.stream()
            .collect(groupingBy(row -> name(file, row), LinkedHashMap::new, toList()))
            .forEach((name, rows) -> cases.add(new Case(name, rows)));
      }
    }
    return cases;
  }

  @Tag("system")
  @ParameterizedTest
  @MethodSource("cases")
  void agrees(Case reference) {
    assertThat(disagreements(reference, "", EngineChoice.AUTO, EVENTS_OF_A_CASE)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesOnTheAggregateEngine(Case reference) {
    assertThat(disagreements(reference, "", EngineChoice.AGGREGATE, EVENTS_OF_A_CASE / 100))
        .isEmpty();
  }

  /**
   * A case that is too dear for its share of the time runs with {@code
   * -Decdnasweep.caseSeconds=900}.
   */
  @Tag("system")
  @ParameterizedTest
  @MethodSource("largeCases")
  void agreesAtTheSizeOfATumour(Case reference) {
    Point point = Points.parse(columns(reference.rows().get(0)));
    double seconds = CpuCost.realisation(point, recording(reference), EngineChoice.AGGREGATE, 0);
    assumeTrue(
        LARGE_REALISATIONS * seconds < Integer.getInteger("ecdnasweep.caseSeconds", 20),
        "it takes minutes");

    assertThat(
            disagreements(
                reference,
                Sweeps.summarise(
                    EngineChoice.AGGREGATE, point, recording(reference), SEED, LARGE_REALISATIONS)))
        .isEmpty();
  }

  /** A sampler that is off by 1% is the right sampler at a value that is off by 1%. */
  @Tag("system")
  @ParameterizedTest
  @CsvSource({
    "exact: p_y=0.2 p_r=0.05 s_y=1 s_r=1 y0=10 r0=10 at 16 cells, p_y=0.202",
    "exact: p_y=0.1 p_r=0.1 s_y=2 s_r=1 y0=1 r0=0 at time 3, s_y=2.02",
  })
  void noticesABiasOfOnePercent(String name, String biased) throws IOException {
    Case reference = cases().stream().filter(c -> c.name().equals(name)).findAny().orElseThrow();

    assertThat(disagreements(reference, biased, EngineChoice.AUTO, EVENTS_OF_A_CASE)).isNotEmpty();
  }

  @Tag("system")
  @Test
  void noticesItOnTheAggregateEngine() throws IOException {
    Case reference =
        cases().stream()
            .filter(c -> c.name().equals("exact: p_y=0.1 p_r=0.1 s_y=2 s_r=1 y0=1 r0=0 at time 3"))
            .findAny()
            .orElseThrow();

    assertThat(disagreements(reference, "s_y=2.02", EngineChoice.AGGREGATE, EVENTS_OF_A_CASE / 3))
        .isNotEmpty();
  }

  private static List<String> disagreements(
      Case reference, String changes, EngineChoice engine, double events) {
    Point point = Points.parse(columns(reference.rows().get(0)) + " " + changes);
    Recording recording = recording(reference);
    double affordable = events / Forecast.of(point, recording).events();
    return disagreements(
        reference,
        Sweeps.summarise(
            engine, point, recording, SEED, (int) Math.min(affordable, MOST_REALISATIONS)));
  }

  private static Recording recording(Case reference) {
    NamedCsvRecord first = reference.rows().get(0);
    return first.getField("at_cells").isEmpty()
        ? Points.atTimes(number(first, "at_time"))
        : Points.atSizes(number(first, "at_cells"));
  }

  private static List<String> disagreements(Case reference, PointSummary summary) {
    List<String> found = new ArrayList<>();
    for (NamedCsvRecord row : reference.rows()) {
      Estimate ours = summary.estimate(0, measure(row));
      boolean exact = row.getHeader().contains("pooled");
      double expected = number(row, exact ? "pooled" : "mean");
      double value = exact ? ours.pooled() : ours.mean();
      double se = exact ? ours.pooledSe() : Math.hypot(ours.se(), number(row, "se"));
      if (isRare(summary, measure(row).subpopulation())) {
        if (measure(row).statistic() != Statistic.FRACTION) {
          continue;
        }
        // A fraction's variance is at most its mean.
        se = Math.sqrt(Math.max(value, expected) / ours.n());
      }
      double tolerance =
          FalseAlarm.zLimit(reference.rows().size()) * se + ROUNDING * Math.abs(expected);
      if (Double.isNaN(value + se) || Math.abs(value - expected) > tolerance) {
        found.add("%s: %s with se %s, not %s".formatted(measure(row), value, se, expected));
      }
    }
    return found;
  }

  private static boolean isRare(PointSummary summary, Subpopulation group) {
    Estimate count = summary.estimate(0, Measures.of(Types.PAPER).get(group, Statistic.COUNT));
    return group.equals(Subpopulation.FREE)
        ? count.mean() * count.n() < RARE
        : summary.estimate(0, Measures.of(Types.PAPER).get(group, Statistic.MEAN_COPIES)).n()
            < RARE;
  }

  private static String name(String file, NamedCsvRecord row) {
    String size = row.getField("at_cells");
    String snapshot = size.isEmpty() ? "time " + row.getField("at_time") : size + " cells";
    return file + ": " + columns(row) + " at " + snapshot;
  }

  private static String columns(NamedCsvRecord row) {
    return Stream.of("p_y", "p_r", "s_y", "s_r", "y0", "r0")
        .map(column -> column + "=" + row.getField(column))
        .collect(joining(" ", "", " " + row.getField("further")))
        .trim();
  }

  private static Measure measure(NamedCsvRecord row) {
    return Measures.of(Types.PAPER)
        .find(row.getField("subpopulation"), row.getField("statistic"))
        .orElseThrow();
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }
}
