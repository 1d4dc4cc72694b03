package ecdnasweep.report.fit;

import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.inference.result.PowerFindings.Outcome;
import ecdnasweep.inference.result.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What a planned experiment would find, against the effort that goes into it. */
record PowerReport(FitJob job, PowerFindings findings) {

  void addTo(Page page) {
    List<Chart> charts = new ArrayList<>();
    // Power is the share that favours the true model, so the truth must be one of several.
    List<Outcome> choices = plans().filter(own -> own.ofTrueModel().isPresent()).toList();
    if (!choices.isEmpty()) {
      charts.add(power(choices));
    }
    List<String> verdict = findings.verdict();
    boolean oneDesign = plans().map(Outcome::design).distinct().count() == 1;
    // One design makes no curve. It tests the fit's honesty.
    String finding = oneDesign && choices.isEmpty() ? findings.honesty() : verdict.get(0);
    if (!oneDesign) {
      charts.addAll(widths());
    } else if (choices.isEmpty() && plans().anyMatch(own -> !own.recovery().isEmpty())) {
      charts.add(coverage());
    }
    List<Outcome> first = findings.byTruth().iterator().next();
    boolean fallsShort = first.stream().allMatch(own -> own.found() < PowerFindings.WANTED);
    String times = Words.count(Objects.requireNonNull(job.power()).experiments(), "time");
    page.lead(
        fallsShort || !findings.warnings().isEmpty() ? Tone.DOUBTFUL : Tone.PLAIN,
        finding,
        charts.stream().limit(1).toList(),
        remarks -> {
          remarks.caveat(job, "");
          verdict.stream().filter(line -> !line.equals(finding)).forEach(remarks::paragraph);
          findings.warnings().forEach(remarks::notice);
          remarks.paragraph("Each design was simulated and fitted " + times + ".");
        });
    if (charts.size() > 1) {
      page.heading("How sharp the estimates would be").charts(3, charts.subList(1, charts.size()));
    }
    FitReport.addTables(page, findings);
    page.fold(
        "What was planned",
        fold -> job.models().forEach(model -> FitReport.describe(fold, job, model, List.of())));
  }

  private Stream<Outcome> plans() {
    return findings.plans().stream();
  }

  private Chart power(List<Outcome> choices) {
    Chart chart =
        new Chart(
            "Power: how often the true model is favoured",
            "",
            effortAxis(),
            ChartAxis.linear("Share of experiments").covering(0.0, 1.0),
            "Each curve is one truth. Bands are 95% intervals of the share.");
    for (Outcome own : choices) {
      curveOf(own, chart).addShare(own.effort(), own.found(), own.ofTrueModel().orElseThrow().se());
    }
    Curve wanted = chart.curve("8 times in 10", Ink.FREE, Mark.DASHED);
    var efforts = choices.stream().mapToDouble(Outcome::effort).distinct().sorted();
    efforts.forEach(effort -> wanted.add(effort, PowerFindings.WANTED));
    return chart;
  }

  private Chart coverage() {
    List<String> names = new ArrayList<>();
    Chart chart =
        new Chart(
            "How often a 95% interval holds the truth",
            "",
            ChartAxis.named("parameter", names),
            ChartAxis.linear("Share of experiments").covering(0.8, 1.0),
            "With a truth drawn from the priors, an honest fit gives about 0.95.");
    for (Outcome plan : findings.plans()) {
      for (Recovery row : plan.recovery()) {
        chart.curve("share", Mark.WHISKERS).add(names.size(), row.covered());
        names.add(row.parameter() + (findings.plans().size() > 1 ? ", with " + plan.truth() : ""));
      }
    }
    return chart;
  }

  /** One for each parameter. */
  private Collection<Chart> widths() {
    Map<String, Chart> charts = new LinkedHashMap<>();
    for (Outcome plan : findings.plans()) {
      for (Recovery row : plan.recovery()) {
        String title = "Typical width of the 95% interval of " + row.parameter();
        ChartAxis up = ChartAxis.linear("Width for " + row.parameter()).covering(0.0);
        Chart chart = charts.computeIfAbsent(title, own -> new Chart(own, "", effortAxis(), up));
        curveOf(plan, chart).add(plan.effort(), row.width());
      }
    }
    return charts.values();
  }

  private ChartAxis effortAxis() {
    boolean counts = plans().anyMatch(own -> own.effort() > own.plan().flasks());
    return ChartAxis.whole(counts ? "Effort: cells of a sample, times flasks" : "Flasks")
        .covering(0.0);
  }

  /** There is one for each truth; and for each number of flasks, if the cells vary too. */
  private Curve curveOf(Outcome plan, Chart chart) {
    boolean byFlasks =
        plans().anyMatch(own -> own.plan().cells() != plan.plan().cells())
            && plans().anyMatch(own -> own.plan().flasks() != plan.plan().flasks());
    String flasks = byFlasks ? "; " + Words.count(plan.plan().flasks(), "flask") : "";
    return chart.curve(plan.truth() + flasks, Mark.JOINED);
  }
}
