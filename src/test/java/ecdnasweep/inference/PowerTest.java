package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.design.StandardNormal;
import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.inference.result.PowerTables;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.testing.FalseAlarm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code power}, and with it the calibration of fits. */
class PowerTest {
  @TempDir Path scratch;

  @Test
  @Tag("system")
  void theChoiceBetweenTwoGrowthRatesHasItsKnownPower() {
    FitJob job =
        Jobs.fit(
            """
            seed = 1, stop.time = 1, grid { founders = 300, start = [0, 0] }
            fit {
              draws = 600, data { statistic = count, log_sd = 0.3 }
              models { plain.s_0 = 0.5, fast.s_0 = 1 }
            }
            power { experiments = 150, truth.model = fast, flasks = [1, 4] }
            """);
    PowerFindings found = PowerFindings.read(Fits.store(job, scratch), job);
    for (PowerFindings.Outcome plan : found.plans()) {
      // The log odds are normal, with the mean d^2 / 2 and the deviation d. They must pass ln 3.
      double d = 0.5 / Math.sqrt((0.09 + 0.5 / 300) / plan.plan().flasks());
      for (PowerTables.Power row : plan.power()) {
        double exact =
            StandardNormal.below((row.model().equals("fast") ? d : -d) / 2 - Math.log(3) / d);
        assertThat(row.favoured()).isCloseTo(exact, within(FalseAlarm.zLimit(4) * row.se()));
      }
    }
    assertThat(found.plans()).flatMap(PowerFindings.Outcome::power).hasSize(4);
    assertThat(found.verdict().get(0))
        .contains("the smallest design tried that finds fast 8 times in 10 is 4 flasks");
  }

  @Test
  void intervalsCoverTheTruthOfASmallTumourAndFewAreCalledMisfits() throws IOException {
    assertCalibrated(
        "tumour",
        100,
        "stop.cells=300",
        "fit.data.cells=100",
        "fit.draws=1200",
        "grid.myc.start=2");
  }

  @Test
  @Tag("system")
  void intervalsCoverTheTruthOfACountedFlask() throws IOException {
    assertCalibrated("flask", 200, "founders=2000", "passage=null", "fit.draws=2000");
  }

  @Test
  @Tag("system")
  void aModelIsTrueAsOftenAsItsProbabilitySays() throws IOException {
    ResultsFolder folder = assertCalibrated("models", 150, "fit.draws=4000");
    List<PowerTables.Trial> likely =
        PowerTables.VERDICTS.read(folder.read(PowerTables.VERDICTS.name())).stream()
            .filter(own -> own.probability() > 0.5)
            .toList();
    double stated =
        likely.stream().mapToDouble(PowerTables.Trial::probability).average().orElseThrow();
    assertThat(stated).isGreaterThan(0.7);
    // A binomial count has at least the spread of one whose trials have unequal chances.
    assertBinomial(
        likely.stream().filter(PowerTables.Trial::isTrue).count(), likely.size(), stated);
  }

  private ResultsFolder assertCalibrated(String name, int experiments, String... settings)
      throws IOException {
    String text = Files.readString(Path.of("jobs/fit-calibration", name + ".conf"));
    FitJob job =
        Jobs.fit(text.replaceFirst("experiments = \\d+", "experiments = " + experiments), settings);
    ResultsFolder folder = Fits.store(job, scratch);
    PowerFindings.Outcome found = PowerFindings.read(folder, job).plans().get(0);
    assertThat(found.recovery()).isNotEmpty();
    for (PowerTables.Recovery row : found.recovery()) {
      assertBinomial(Math.round(row.covered() * row.experiments()), row.experiments(), 0.95);
    }
    assertThat(
            found.power().stream().mapToDouble(PowerTables.Power::misfit).average().orElseThrow())
        .isLessThanOrEqualTo(0.03);

    // The control: intervals of half the width must fail the same test.
    List<PowerTables.Interval> all =
        PowerTables.INTERVALS.read(folder.read(PowerTables.INTERVALS.name()));
    long covered =
        all.stream()
            .filter(
                own ->
                    own.low() <= 2 * own.truth() - own.median()
                        && 2 * own.truth() - own.median() <= own.high())
            .count();
    assertThat(covered)
        .isLessThan(
            new BinomialDistribution(all.size(), 0.95)
                .inverseCumulativeProbability(FalseAlarm.RATE));
    return folder;
  }

  private static void assertBinomial(long count, int trials, double chance) {
    BinomialDistribution law = new BinomialDistribution(trials, chance);
    assertThat((int) count)
        .isBetween(
            law.inverseCumulativeProbability(FalseAlarm.RATE),
            law.inverseCumulativeProbability(1 - FalseAlarm.RATE));
  }
}
