package ecdnasweep.inference;

import ecdnasweep.inference.PowerTables.Power;
import ecdnasweep.inference.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results of the command {@code power}, and its answer in sentences. */
public record PowerFindings(FitJob job, List<Power> power, List<Recovery> recovery) {
  /** The power that a design is commonly asked to have. */
  public static final double WANTED = 0.8;

  /** Coverage that is so many standard errors from 95% is pointed out. */
  private static final double FAR = 3;

  public static PowerFindings read(ResultsFolder folder, FitJob job) {
    return new PowerFindings(
        job,
        PowerTables.POWER.read(folder.read(PowerTables.POWER.name())),
        PowerTables.RECOVERY.read(folder.read(PowerTables.RECOVERY.name())));
  }

  public FitPower planned() {
    return Objects.requireNonNull(job.power());
  }

  /** Such as " with the model selected and s_y = 1.1"; empty if all is drawn. */
  public static String truth(FitJob job, Plan plan) {
    List<String> parts = new ArrayList<>();
    if (!plan.model().isEmpty() && job.hasModels()) {
      parts.add("the model " + plan.model());
    }
    plan.values().forEach((name, value) -> parts.add(name + " = " + Numbers.exact(value)));
    return parts.isEmpty() ? "" : " with " + Words.and(parts);
  }

  /** Such as "300 cells a sample and 3 flasks". */
  public String design(Plan plan) {
    int cells = new PowerTables(job).cells(plan);
    return (cells == 0 ? "" : Words.count(cells, "cell") + " a sample and ")
        + Words.count(plan.flasks(), "flask");
  }

  /** The cells of a sample times the flasks, or just the flasks. */
  public long effort(Plan plan) {
    return (long) Math.max(1, new PowerTables(job).cells(plan)) * plan.flasks();
  }

  /** For each truth, the indices of its plans, from the least effort up. No effect comes last. */
  public Collection<List<Integer>> plansByTruth() {
    List<Plan> plans = planned().plans();
    return IntStream.range(0, plans.size())
        .boxed()
        .sorted(
            Comparator.comparing((Integer index) -> hasNoEffect(plans.get(index)))
                .thenComparingLong(index -> effort(plans.get(index))))
        .collect(
            Collectors.groupingBy(
                index -> truth(job, plans.get(index)), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Whether its true model has fewer priors than any other, as a neutral one has. */
  private boolean hasNoEffect(Plan plan) {
    int index = job.model(plan.model());
    int priors = index < 0 ? Integer.MAX_VALUE : job.models().get(index).space().priors().size();
    return index >= 0
        && job.models().stream().filter(own -> own.space().priors().size() <= priors).count() == 1;
  }

  /** A sentence for each truth, and last what the experiments say of the fit's own honesty. */
  public List<String> answer() {
    List<String> lines = new ArrayList<>();
    for (List<Integer> plans : plansByTruth()) {
      Plan first = planned().plans().get(plans.get(0));
      List<String> models =
          job.models().stream().filter(first::allows).map(own -> own.name()).toList();
      String truth = truth(job, first);
      lines.add(
          (truth.isEmpty()
                  ? "With a truth drawn from the priors"
                  : "W" + truth.substring(2) + " as the truth")
              + ", "
              + (job.models().size() > 1 && models.size() == 1
                  ? choice(plans, models.get(0))
                  : precision(plans)));
    }
    lines.add(honesty());
    lines.addAll(Findings.approximation(job));
    return lines;
  }

  private double favoured(int plan, String model, boolean own) {
    return power.stream()
        .filter(row -> row.plan() == plan && row.model().equals(model) == own)
        .mapToDouble(Power::favoured)
        .sum();
  }

  private String choice(List<Integer> plans, String model) {
    int best =
        plans.stream()
            .max(Comparator.comparingDouble(plan -> favoured(plan, model, true)))
            .orElseThrow();
    int chosen =
        plans.stream()
            .filter(plan -> favoured(plan, model, true) >= WANTED)
            .findFirst()
            .orElse(best);
    if (hasNoEffect(planned().plans().get(best))) {
      double wrong =
          plans.stream().mapToDouble(plan -> favoured(plan, model, false)).max().orElseThrow();
      return "false alarms, in which another model is favoured, are at most %s."
          .formatted(percent(wrong));
    }
    String pattern =
        favoured(chosen, model, true) >= WANTED
            ? "the smallest design tried that finds %s 8 times in 10 is %s (%s)."
            : "no design tried finds %s 8 times in 10; the best is %s (%s).";
    return pattern.formatted(
        model, design(planned().plans().get(chosen)), percent(favoured(chosen, model, true)));
  }

  private String precision(List<Integer> plans) {
    int largest = plans.get(plans.size() - 1);
    List<String> widths =
        recovery.stream()
            .filter(row -> row.plan() == largest)
            .map(row -> Numbers.brief(row.width()) + " for " + row.parameter())
            .toList();
    return widths.isEmpty()
        ? "there is nothing to estimate."
        : "the typical width of a 95%% interval from %s is %s."
            .formatted(design(planned().plans().get(largest)), Words.and(widths));
  }

  private String honesty() {
    double misfit =
        power.stream()
            .mapToDouble(Power::misfit)
            .filter(own -> !Double.isNaN(own))
            .average()
            .orElse(0);
    var covered = recovery.stream().mapToDouble(Recovery::covered).summaryStatistics();
    return (recovery.isEmpty()
            ? ""
            : "The 95%% intervals hold the truth in %s to %s of the experiments. "
                .formatted(percent(covered.getMin()), percent(covered.getMax())))
        + "The true model is said not to fit in %s.".formatted(percent(misfit));
  }

  /** Only a truth that is drawn from the priors must be covered 95 times in 100. */
  public List<String> warnings() {
    return recovery.stream()
        .filter(row -> planned().plans().get(row.plan()).values().isEmpty())
        .filter(row -> row.covered() < 0.95 - FAR * Math.sqrt(0.0475 / row.experiments()))
        .map(
            row ->
                "With %s, the intervals of %s hold the truth only in %s. Raise fit.draws."
                    .formatted(
                        design(planned().plans().get(row.plan())),
                        row.parameter(),
                        percent(row.covered())))
        .toList();
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share, share < 0.1 ? 2 : 3) + "%";
  }
}
