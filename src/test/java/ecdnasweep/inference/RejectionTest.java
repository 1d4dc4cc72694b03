package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables.Diagnostics;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.inference.result.FitTables.PredictedBin;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.model.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RejectionTest {
  /** Most draws die out or lose their ecDNA, and many distances are equal. */
  private static final String FRAGILE =
      """
      seed = 1, stop.cells = 20
      grid { s_y = { uniform = [1, 2] }, d_0 = 0.3, d_y = 0.5 }
      fit { method = rejection, draws = 300, keep = 20, min_copies = 1, data.counts = [[1, 2], [2, 1]] }
      """;

  private static final String TWENTY_COPIES =
      "seed = 1, stop.cells = 300, grid.y0 = { uniform = [1, 60] }, fit { method = rejection, min_copies = 0, draws = 3000, keep = 60,"
          + " data.counts = "
          + Fits.synthetic("y0 = 20", 300, 200, false, 1)
          + " }";

  @Test
  void keepsTheNearestOfThoseThatGaveASample() {
    FitResult best = Fits.run(Jobs.fit(FRAGILE));
    FitResult all = Fits.run(Jobs.fit(FRAGILE, "fit.keep=300"));
    Diagnostics draws = all.diagnostics();
    assertThat(draws.tooSmall()).isPositive();
    assertThat(draws.kept() + draws.extinct() + draws.tooSmall()).isEqualTo(300);
    assertThat(all.posterior()).extracting(FitResult.Draw::distance).isSorted();
    assertThat(best.posterior())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("weight")
        .isEqualTo(all.posterior().subList(0, 20));
    assertThat(Fits.run(Jobs.fit(FRAGILE, "seed=2")).posterior()).isNotEqualTo(best.posterior());
  }

  @Test
  void countsExtinctDrawsAtTheRateOfTheGamblersRuin() {
    String grid = "grid={ y0 = 0, d_0 = 0.5, s_y.uniform = [1, 2] }";
    for (String stop : List.of("stop.cells=40", "stop.time=12")) {
      int draws = 2000;
      FitJob job = Jobs.fit(FRAGILE, grid, stop, "fit.min_copies=0", "fit.draws=" + draws);
      // Half die out. 4.5 standard errors: a false alarm in one run of 100,000.
      assertThat((double) Fits.run(job).diagnostics().extinct())
          .isCloseTo(draws / 2.0, within(4.5 * Math.sqrt(draws / 4.0)));
    }
  }

  @Test
  void saysWhyNothingCouldBeKept() {
    assertThatThrownBy(() -> Fits.run(Jobs.fit(FRAGILE, "d_0=1e6", "d_y=1e6")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("300 died out");
  }

  @Test
  void recoversAFounderWithoutAWarning() {
    FitResult result = Fits.run(Jobs.fit(TWENTY_COPIES));
    PosteriorEstimate founder = result.estimates().get(0);
    // Without selection the mean copy number is a martingale. It strays from the founder's with a
    // standard deviation of 3, so the posterior centres on the data's mean, not on the truth.
    assertThat(founder.median()).isCloseTo(result.samples().get(0).observedMean(), within(3.0));
    assertThat(20.0).isBetween(founder.low(), founder.high());
    assertThat(warnings()).isEmpty();
  }

  @Test
  void predictionsCoverTheDataInBinsWithoutGaps() {
    List<PredictedBin> bins = Fits.run(Jobs.fit(TWENTY_COPIES)).rows(PredictedBin.class);
    assertThat(bins.stream().mapToDouble(PredictedBin::observed).sum()).isCloseTo(1, within(1e-12));
    assertThat(IntStream.range(1, bins.size()))
        .allMatch(i -> bins.get(i).copiesFrom() == bins.get(i - 1).copiesTo() + 1);
    assertThat(bins.get(bins.size() - 1).copiesTo()).isNull();
    assertThat(bins)
        .filteredOn(bin -> bin.low() <= bin.observed() && bin.observed() <= bin.high())
        .hasSizeGreaterThan(bins.size() * 3 / 4);
  }

  @Test
  void warnsOfAParameterThatTheDataCannotSee() {
    assertThat(warnings("s_r.uniform=[1, 3]"))
        .singleElement()
        .asString()
        .startsWith("The data do not inform s_r");
  }

  @Test
  void warnsOfAPriorThatEndsTooSoon() {
    assertThat(warnings("y0.uniform=[1, 20]")).singleElement().asString().contains("upper edge");
    assertThat(warnings("y0.uniform=[20, 60]")).singleElement().asString().contains("lower edge");
  }

  @Test
  void warnsOfDataThatTheModelCannotGive() {
    assertThat(warnings("fit.data.counts=[[20, 200]]")).first().asString().contains("Do not trust");
  }

  @Test
  void warnsOfTooFewDraws() {
    assertThat(String.join("\n", warnings("fit.draws=60", "fit.keep=30")))
        .contains("Too few draws were kept", "50% were kept");
  }

  @Test
  void anIntervalOf199ValuesRunsFromTheFifthToTheFifthLast() {
    OrderStatistics ranked =
        new OrderStatistics(IntStream.rangeClosed(1, 199).asDoubleStream().toArray());
    assertThat(List.of(ranked.low(), ranked.median(), ranked.high()))
        .containsExactly(5.0, 100.0, 195.0);
    assertThat(new OrderStatistics(new double[] {4, 1}).median()).isEqualTo(2.5);
    assertThat(new OrderStatistics(new double[0]).median()).isNaN();
  }

  private static List<String> warnings(String... settings) {
    FitJob job = Jobs.fit(TWENTY_COPIES, settings);
    return Fits.run(job).findings().warnings();
  }
}
