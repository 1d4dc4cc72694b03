package ecdnasweep.report.fit;

import ecdnasweep.inference.result.PowerFindings;
import ecdnasweep.inference.result.PowerTables.Power;
import ecdnasweep.inference.result.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Tone;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** What a planned experiment would find, against the effort that goes into it. */
record PowerReport(FitJob job, PowerFindings findings) {

  void addTo(Page page) {
    List<Chart> charts = new ArrayList<>();
    // Power is the share that favours the true model, so the truth must be one of several.
    List<Power> found =
        findings.power().stream()
            .filter(
                row -> findings.trueModel(plan(row.plan())).filter(row.model()::equals).isPresent())
            .sorted(Comparator.comparingDouble(row -> effort(row.plan())))
            .toList();
    if (!found.isEmpty()) {
      charts.add(power(found));
    }
    List<String> answer = new ArrayList<>(findings.answer());
    if (findings.plans().stream().map(findings::design).distinct().count() > 1) {
      findings.recovery().stream()
          .map(Recovery::parameter)
          .distinct()
          .map(this::width)
          .forEach(charts::add);
    } else if (found.isEmpty()) {
      // One design makes no curve. It tests the fit's honesty, which the answer tells last.
      Collections.rotate(answer, 1);
      charts.addAll(findings.recovery().isEmpty() ? List.of() : List.of(coverage()));
    }
    List<Integer> first = findings.plansByTruth().iterator().next();
    var shares =
        found.stream().filter(row -> first.contains(row.plan())).mapToDouble(Power::favoured);
    boolean fallsShort =
        shares.max().orElse(1) < PowerFindings.WANTED || !findings.warnings().isEmpty();
    String times = Words.count(Objects.requireNonNull(job.power()).experiments(), "time");
    page.lead(
        fallsShort ? Tone.DOUBTFUL : Tone.PLAIN,
        answer.get(0),
        charts.stream().limit(1).toList(),
        remarks -> {
          remarks.caveat(job, "");
          answer.stream().skip(1).forEach(remarks::paragraph);
          findings.warnings().forEach(remarks::notice);
          remarks.paragraph("Each design was simulated and fitted " + times + ".");
        });
    if (charts.size() > 1) {
      page.heading("How sharp the estimates would be").charts(3, charts.subList(1, charts.size()));
    }
    addTables(page);
    page.fold(
        "What was planned",
        fold -> job.models().forEach(model -> FitReport.describe(fold, job, model, List.of())));
  }

  private void addTables(Page page) {
    if (job.models().size() > 1) {
      page.heading("Which model is favoured")
          .table(
              List.of("Truth", "Design", "Model", "Share of experiments"),
              findings.power().stream()
                  .map(row -> row(row.plan(), row.model(), row.favoured()))
                  .toList());
    }
    if (!findings.recovery().isEmpty()) {
      page.heading("How often an interval holds the truth")
          .table(
              List.of("Truth", "Design", "Parameter", "Share of 95% intervals", "Typical width"),
              findings.recovery().stream()
                  .map(row -> row(row.plan(), row.parameter(), row.covered(), row.width()))
                  .toList());
    }
  }

  private List<String> row(int plan, String subject, double... values) {
    List<String> row = new ArrayList<>(List.of(truth(plan), findings.design(plan(plan)), subject));
    Arrays.stream(values).mapToObj(Numbers::typeset).forEach(row::add);
    return row;
  }

  private Chart power(List<Power> rows) {
    Chart chart =
        new Chart(
            "Power: how often the true model is favoured",
            "",
            effortAxis(),
            ChartAxis.linear("Share of experiments").covering(0.0, 1.0),
            "Each curve is one truth. Bands are 95% intervals of the share.");
    for (Power row : rows) {
      curveOf(row.plan(), chart).addShare(effort(row.plan()), row.favoured(), row.se());
    }
    Curve wanted = chart.curve("8 times in 10", Ink.FREE, Mark.DASHED);
    rows.stream()
        .map(row -> effort(row.plan()))
        .distinct()
        .forEach(x -> wanted.add(x, PowerFindings.WANTED));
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
    for (Recovery row : findings.recovery()) {
      chart.curve("share", Mark.WHISKERS).add(names.size(), row.covered());
      names.add(
          row.parameter() + (findings.plans().size() > 1 ? ", with " + truth(row.plan()) : ""));
    }
    return chart;
  }

  private Chart width(String parameter) {
    ChartAxis up = ChartAxis.linear("Width for " + parameter).covering(0.0);
    Chart chart =
        new Chart("Typical width of the 95% interval of " + parameter, "", effortAxis(), up);
    findings.recovery().stream()
        .filter(row -> row.parameter().equals(parameter))
        .sorted(Comparator.comparingDouble(row -> effort(row.plan())))
        .forEach(row -> curveOf(row.plan(), chart).add(effort(row.plan()), row.width()));
    return chart;
  }

  private ChartAxis effortAxis() {
    boolean counts = findings.plans().stream().anyMatch(own -> findings.effort(own) > own.flasks());
    return ChartAxis.whole(counts ? "Effort: cells of a sample, times flasks" : "Flasks")
        .covering(0.0);
  }

  /** There is one for each truth; and for each number of flasks, if the cells vary too. */
  private Curve curveOf(int plan, Chart chart) {
    boolean byFlasks =
        findings.plans().stream().map(Plan::cells).distinct().count() > 1
            && findings.plans().stream().map(Plan::flasks).distinct().count() > 1;
    String flasks = byFlasks ? "; " + Words.count(plan(plan).flasks(), "flask") : "";
    return chart.curve(truth(plan) + flasks, Mark.JOINED);
  }

  private Plan plan(int index) {
    return findings.plans().get(index);
  }

  private String truth(int plan) {
    String truth = findings.truth(plan(plan));
    return truth.isEmpty() ? "drawn from the priors" : truth;
  }

  private double effort(int plan) {
    return (double) findings.effort(plan(plan));
  }
}
