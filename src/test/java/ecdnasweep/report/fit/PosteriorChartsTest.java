package ecdnasweep.report.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.inference.result.FitResult.Draw;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitModel;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PosteriorChartsTest {
  private static FitModel model(String grid) {
    return Jobs.fit("stop.cells = 50, grid { %s }, fit.data.counts = [[1, 1, 50]]".formatted(grid))
        .models()
        .get(0);
  }

  private static PosteriorCharts charts(FitModel model, Draw... draws) {
    List<PosteriorEstimate> estimates =
        model.space().priors().stream()
            .map(prior -> new PosteriorEstimate("", prior.name(), 1, 1, 1, 1, 0, 9))
            .toList();
    return new PosteriorCharts("", model.space().priors(), estimates, List.of(draws));
  }

  @Test
  void aPriorIsDrawnOnTheScaleOnWhichItIsFlat() {
    FitModel model =
        model("y0.uniform = [1, 30], r0.log_uniform = [1, 10], p_y.log_uniform = [0.001, 0.5]");

    assertThat(model.space().priors())
        .extracting(PosteriorCharts::axis)
        .containsExactly(ChartAxis.log("p_y"), ChartAxis.whole("y0"), ChartAxis.log2("r0"));
  }

  @Test
  void drawsCountByTheirWeight() {
    PosteriorCharts charts =
        charts(
            model("s_y.uniform = [1, 3], y0.uniform = [1, 4]"),
            new Draw(0, "", List.of(1.0, 4.0), 0, 0.4),
            new Draw(1, "", List.of(2.0, 2.0), 0, 0.01),
            new Draw(2, "", List.of(3.0, 1.0), 0, 0.09));
    Curve founder = charts.marginals().get(1).series().get(0);

    assertThat(charts.marginals().get(0).series().get(0).names).startsWith("1 to 1.08");
    assertThat(founder.names).containsExactly("1", "2", "3", "4");
    assertThat(founder.x).containsExactly(1.0, 2.0, 3.0, 4.0);
    assertThat(founder.y.stream().mapToDouble(y -> y).toArray())
        .containsExactly(new double[] {0.18, 0.02, 0, 0.8}, within(1e-12));
    assertThat(charts.pairs().get(0).series().get(0).x).containsExactly(1.0, 1.0, 3.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s_y.normal = [2, 0.1]",
        "s_y.log_normal = [2, 0.1]",
        "y0.normal = [20, 2]",
        "y0.log_normal = [20, 0.2]",
        "y0.log_uniform = [1, 900]"
      })
  void theBinsHoldThePriorAndADrawFarOutInItsTail(String prior) {
    List<Curve> curves =
        charts(model(prior), new Draw(0, "", List.of(3.0), 0, 1)).marginals().get(0).series();

    assertThat(curves.get(0).y).containsOnlyOnce(1.0);
    assertThat(curves.get(1).y).hasSizeGreaterThan(10);
    assertThat(curves.get(1).y.stream().mapToDouble(y -> y).sum()).isBetween(0.997, 1 + 1e-9);
  }
}
