package ecdnasweep.report.fit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import ecdnasweep.inference.PowerFindings;
import ecdnasweep.inference.PowerTables.Power;
import ecdnasweep.inference.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.report.page.Chart;
import ecdnasweep.report.page.ChartAxis;
import ecdnasweep.report.page.Curve;
import ecdnasweep.report.page.Ink;
import ecdnasweep.report.page.Mark;
import ecdnasweep.report.page.Page;
import ecdnasweep.report.page.Terms;
import ecdnasweep.report.page.Tone;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a planned experiment would find, against the effort that goes into it. */
record PowerReport(FitJob job, PowerFindings findings) {

  /** What one plan gives. Only a share has a {@code margin}; else that is NaN. */
  private record Value(int plan, double y, double margin) {}

  void addTo(Page page) {
    List<Chart> charts = new ArrayList<>();
    // Power is the share that favours the true model, so the truth must be one of several.
    List<Power> found = findings.power().stream().filter(this::isOfTheTruth).toList();
    if (!found.isEmpty()) {
      charts.add(power(found));
    }
    List<String> answer = new ArrayList<>(findings.answer());
    if (findings.planned().plans().stream().map(findings::design).distinct().count() > 1) {
      findings.recovery().stream()
          .collect(groupingBy(Recovery::parameter, LinkedHashMap::new, toList()))
          .forEach((parameter, rows) -> charts.add(width(parameter, rows)));
    } else if (found.isEmpty()) {
      // One design makes no curve. It tests the fit's honesty, which the answer tells last.
      Collections.rotate(answer, 1);
      charts.addAll(
          findings.recovery().isEmpty() ? List.of() : List.of(coverage(findings.recovery())));
    }
    List<Integer> first = findings.plansByTruth().iterator().next();
    var shares =
        found.stream().filter(row -> first.contains(row.plan())).mapToDouble(Power::favoured);
    boolean fallsShort =
        shares.max().orElse(1) < PowerFindings.WANTED || !findings.warnings().isEmpty();
    page.lead(
        fallsShort ? Tone.DOUBTFUL : Tone.PLAIN,
        answer.get(0),
        charts.stream().limit(1).toList(),
        remarks -> {
          Terms.addCaveat(remarks, job, "");
          answer.stream().skip(1).forEach(remarks::paragraph);
          findings.warnings().forEach(remarks::notice);
          remarks.paragraph(
              "Each design was simulated and fitted %s."
                  .formatted(Words.count(findings.planned().experiments(), "time")));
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

  private Plan plan(int index) {
    return findings.planned().plans().get(index);
  }

  private String truth(int plan) {
    String truth = PowerFindings.truth(job, plan(plan));
    return truth.isEmpty() ? "drawn from the priors" : truth.substring(" with ".length());
  }

  private boolean isOfTheTruth(Power row) {
    var allowed = job.models().stream().filter(plan(row.plan())::allows).toList();
    return job.models().size() > 1
        && allowed.size() == 1
        && allowed.get(0).name().equals(row.model());
  }

  private Chart power(List<Power> rows) {
    List<Value> values =
        rows.stream().map(row -> new Value(row.plan(), row.favoured(), 1.96 * row.se())).toList();
    List<Curve> series = curves(values);
    List<Long> efforts = values.stream().map(this::effort).sorted().distinct().toList();
    series.add(
        Curve.through(
            efforts, x -> x, x -> PowerFindings.WANTED, "8 times in 10", Ink.FREE, Mark.DASHED));
    return new Chart(
        "Power: how often the true model is favoured",
        "",
        effortAxis(),
        ChartAxis.linear("Share of experiments").covering(0.0, 1.0),
        series,
        List.of("Each curve is one truth. Bands are 95% intervals of the share."));
  }

  private Chart coverage(List<Recovery> rows) {
    boolean several = findings.planned().plans().size() > 1;
    List<String> names =
        rows.stream()
            .map(row -> row.parameter() + (several ? ", with " + truth(row.plan()) : ""))
            .toList();
    return new Chart(
        "How often a 95% interval holds the truth",
        "",
        ChartAxis.named("parameter", names),
        ChartAxis.linear("Share of experiments").covering(0.8, 1.0),
        List.of(
            Curve.through(
                rows, rows::indexOf, Recovery::covered, "share", Ink.FIRST, Mark.WHISKERS)),
        List.of("With a truth drawn from the priors, an honest fit gives about 0.95."));
  }

  private Chart width(String parameter, List<Recovery> rows) {
    return new Chart(
        "Typical width of the 95% interval of " + parameter,
        "",
        effortAxis(),
        ChartAxis.linear("Width for " + parameter).covering(0.0),
        curves(rows.stream().map(row -> new Value(row.plan(), row.width(), Double.NaN)).toList()),
        List.of());
  }

  private ChartAxis effortAxis() {
    boolean counts =
        findings.planned().plans().stream().anyMatch(plan -> findings.effort(plan) > plan.flasks());
    return ChartAxis.whole(counts ? "Effort: cells of a sample, times flasks" : "Flasks")
        .covering(0.0);
  }

  /** One for each truth; and for each number of flasks, if the cells vary too. */
  private List<Curve> curves(List<Value> values) {
    List<Plan> plans = findings.planned().plans();
    boolean byFlasks =
        plans.stream().map(Plan::cells).distinct().count() > 1
            && plans.stream().map(Plan::flasks).distinct().count() > 1;
    Map<String, List<Value>> byName = new LinkedHashMap<>();
    for (Value value : values.stream().sorted(Comparator.comparingLong(this::effort)).toList()) {
      String flasks = byFlasks ? "; " + Words.count(plan(value.plan()).flasks(), "flask") : "";
      byName.computeIfAbsent(truth(value.plan()) + flasks, key -> new ArrayList<>()).add(value);
    }
    List<Curve> series = new ArrayList<>();
    byName.forEach(
        (name, own) ->
            series.add(
                Curve.through(
                        own, this::effort, Value::y, name, Ink.distinct(series.size()), Mark.JOINED)
                    .withBand(
                        own,
                        one -> one.y() - one.margin(),
                        one -> Math.min(1, one.y() + one.margin()))));
    return series;
  }

  private long effort(Value value) {
    return findings.effort(plan(value.plan()));
  }
}
