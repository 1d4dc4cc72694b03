package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.testing.FalseAlarm;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
  private static final String MIX =
      "precision { subpopulation = mix, statistic = fraction, within = 0.02 }\n";
  private static final String SMALL = "seed = 5, stop.cells = 30, record { at = [8], cells = 2 }\n";

  /** A point's realisations, whether it is precise, and the estimate of one measure at the stop. */
  private record Stopped(
      int used, boolean precise, double mean, double sd, double low, double high) {}

  private static List<Stopped> stopped(String job, String cells, String statistic)
      throws IOException {
    SweepInMemory run = new SweepInMemory(Jobs.sweep(job), 1);
    Map<Object, List<Object>> moments = new HashMap<>();
    // A point's last snapshot comes last.
    run.rows("moments").stream()
        .filter(row -> row.contains(cells) && row.contains(statistic))
        .forEach(row -> moments.put(row.get(0), row.subList(row.size() - 7, row.size())));
    return run.rows("points").stream()
        .sorted(Comparator.comparing(row -> (Integer) row.get(0)))
        .map(
            row -> {
              List<Object> estimate = moments.get(row.get(0));
              return new Stopped(
                  (Integer) row.get(row.size() - 3),
                  (Boolean) row.get(row.size() - 2),
                  (Double) estimate.get(0),
                  (Double) estimate.get(1),
                  (Double) estimate.get(3),
                  (Double) estimate.get(4));
            })
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MIX,
        "precision = [{ statistic = mean_red, relative = 0.08 }, { statistic = reached, within = 0.04 }]\n"
      })
  void aPointHasTheValuesOfItsCountHoweverTheWorkIsCut(String precision) throws IOException {
    String grid = "grid { y0 = 3, d_y = 0.3, p_y = %s }\n";
    SweepJob job = Jobs.sweep(SMALL + precision + grid.formatted("[0.05, 0.4]"));
    SweepInMemory whole = new SweepInMemory(job, 1e9);
    Set<List<Object>> values = whole.values();
    for (int chunks : new int[] {3, 200}) {
      SweepInMemory cut = new SweepInMemory(job, SweepPlan.seconds(job) / chunks);
      assertThat(cut.values().equals(values)).isTrue();
      assertThat(chunks == 3 || cut.waves() > 3).isTrue();
    }

    Set<List<Object>> fixed = new HashSet<>();
    for (List<Object> point : whole.rows("points")) {
      assertThat((int) point.get(point.size() - 3)).isGreaterThan(StoppingRule.FEWEST);
      fixed.addAll(
          new SweepInMemory(
                  Jobs.sweep(
                      SMALL
                          + grid.formatted(point.get(1))
                          + "realisations = "
                          + point.get(point.size() - 3)),
                  1)
              .values());
    }
    fixed.removeIf(row -> row.get(0).equals("points"));
    values.removeIf(row -> row.get(0).equals("points"));
    assertThat(values.equals(fixed)).isTrue();
  }

  @Test
  void noCheckpointThatWouldStopAPointIsSkipped() {
    for (String target : List.of("within = 0.01", "relative = 0.04")) {
      for (int seed = 0; seed < 6; seed++) {
        SweepJob job =
            Jobs.sweep(
                "seed = %d, stop.cells = 10, grid { y0 = 3, p_y = 0.2 }, precision { subpopulation = mix, statistic = fraction, %s }"
                    .formatted(seed, target));
        SweepSettings study = SweepSettings.of(job);
        StoppingRule rule = new StoppingRule(study);
        Realiser realiser = new Realiser(study, seconds -> {});
        PointRows rows = new PointRows(study, study.open(job, 0, 0), table -> RowWriter.NOWHERE);
        SummaryTree tree = study.emptyTree();
        int promised = 0;
        for (int done = 0; ; ) {
          int next = rule.before(done + 1).next();
          realiser.run(rows, tree, done, next);
          done = next;
          StoppingRule.Outlook outlook = rule.after(tree, Possibilities.at(job, 0));
          if (outlook.precise()) {
            assertThat(done)
                .isGreaterThanOrEqualTo(promised)
                .isGreaterThan(2 * StoppingRule.FEWEST);
            break;
          }
          promised = Math.max(promised, outlook.next());
        }
      }
    }
  }

  /**
   * With one type and no selection, the mean of the copies is the founder's, whatever red's rate
   * is.
   */
  @Test
  @Tag("system")
  void intervalsCoverTheExactValueAndUseLittleMoreThanTheyNeed() throws IOException {
    List<Stopped> points =
        stopped(
            """
        seed = 1, stop.cells = 6, record { at = [6], distributions = none }
        precision { statistic = mean_yellow, within = 0.06 }
        grid { y0 = 4, s_r { from = 1, to = 2, count = 1000 } }""",
            "all",
            "mean_yellow");
    double variance =
        points.stream().mapToDouble(point -> point.sd * point.sd).average().orElseThrow();
    double needed = variance * Math.pow(1.96 / 0.06, 2);

    assertCovers(points, point -> point.low <= 4 && 4 <= point.high);
    assertThat(points).allMatch(point -> point.precise && point.high - point.mean <= 0.06);
    assertThat(needed).isGreaterThan(2 * StoppingRule.FEWEST);
    assertThat(points.stream().mapToInt(Stopped::used).average().orElseThrow())
        .isBetween(0.95 * needed, 1.1 * needed);
  }

  @Test
  void aRareSubpopulationThatIsNotYetSeenStopsNoPoint() throws IOException {
    // The first checkpoint sees no red copy at nearly a third of these points.
    assertThat(rare(30)).allMatch(point -> point.sd > 0 && point.used > 1000);
  }

  @Test
  @Tag("system")
  void intervalsOfARareSubpopulationCoverTheExactValue() throws IOException {
    assertCovers(rare(1000), point -> point.low <= 0.005 && 0.005 <= point.high);
  }

  /** In the founder's one division, each of two copies turns red with the chance 0.005. */
  private static List<Stopped> rare(int points) throws IOException {
    return stopped(
        """
     seed = 1, stop.cells = 2, record.distributions = none
     precision { statistic = mean_red, within = 0.006 }
     grid { p_y = 0.005, s_r { from = 1, to = 2, count = %d } }"""
            .formatted(points),
        "all",
        "mean_red");
  }

  private static void assertCovers(List<Stopped> points, Predicate<Stopped> covers) {
    double share = (double) points.stream().filter(covers).count() / points.size();
    assertThat(Math.abs(share - 0.95))
        .isLessThan(FalseAlarm.zLimit(1) * Math.sqrt(0.95 * 0.05 / points.size()));
  }

  @Test
  void whatCannotOccurIsNotWaitedForAndWhatIsUnseenFallsShort() throws IOException {
    List<Stopped> points =
        stopped(
            """
        seed = 1, stop.cells = 5, realisations = 700
        precision { subpopulation = mix, statistic = fraction, relative = 0.5 }
        grid { y0 = 2, p_y = [0, 1e-12] }""",
            "mix",
            "fraction");

    assertThat(points)
        .extracting(point -> point.used + " " + point.precise)
        .containsExactly("128 true", "700 false");
  }
}
