package ecdnasweep.report.fit;

import ecdnasweep.inference.ModelOdds;
import ecdnasweep.inference.RoundSummary;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Charts of a fit as a whole: which model it favours, and how its rounds closed in. */
final class SearchCharts {
  private static final double NORMAL_95 = 1.96;

  private SearchCharts() {}

  static Chart models(List<ModelOdds> models) {
    Curve bars =
        Curve.through(
                models,
                models::indexOf,
                ModelOdds::probability,
                "probability",
                Ink.FIRST,
                Mark.BARS)
            .withBand(
                models,
                odds -> odds.probability() - NORMAL_95 * odds.se(),
                odds -> Math.min(1, odds.probability() + NORMAL_95 * odds.se()));
    return new Chart(
        "Probability of each model",
        "",
        ChartAxis.named("model", models.stream().map(ModelOdds::model).toList()),
        ChartAxis.linear("Probability, given the data").covering(0.0, 1.0),
        List.of(bars),
        List.of("The 95% intervals show the error from making only so many draws."));
  }

  static List<Chart> rounds(List<RoundSummary> rounds) {
    double[] drawn = Curve.column(rounds, RoundSummary::draws);
    Arrays.parallelPrefix(drawn, Double::sum);
    return List.of(
        progress(
            "Tolerance",
            "Distance from the data",
            drawn,
            Curve.column(rounds, RoundSummary::tolerance)),
        progress(
            "Effective size", "Draws", drawn, Curve.column(rounds, RoundSummary::effectiveSize)));
  }

  private static Chart progress(String title, String unit, double[] drawn, double[] values) {
    return new Chart(
        title + " after each round",
        "",
        ChartAxis.whole("Draws so far"),
        ChartAxis.linear(unit).covering(0.0),
        List.of(
            Curve.of(title.toLowerCase(Locale.ROOT), "fit", Ink.FIRST, Mark.JOINED, drawn, values)),
        List.of());
  }
}
