package ecdnasweep.inference.result;

import ecdnasweep.inference.result.PowerTables.Power;
import ecdnasweep.inference.result.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results of the command {@code power}, and its answer in sentences. */
public record PowerFindings(
    FitJob job, List<Plan> plans, List<Power> power, List<Recovery> recovery) {
  /** The power that a design is commonly asked to have. */
  public static final double WANTED = 0.8;

  /** Coverage that is so many standard errors from 95% is pointed out. */
  private static final double FAR = 3;

  public static PowerFindings read(ResultsFolder folder, FitJob job) {
    return new PowerFindings(
        job,
        Objects.requireNonNull(job.power()).plans(),
        PowerTables.POWER.read(folder.read(PowerTables.POWER.name())),
        PowerTables.RECOVERY.read(folder.read(PowerTables.RECOVERY.name())));
  }

  /** Such as "the model selected and s_y = 1.1"; empty if all is drawn. */
  public static String truth(FitJob job, Plan plan) {
    List<String> parts = new ArrayList<>();
    if (!plan.model().isEmpty() && job.hasModels()) {
      parts.add("the model " + plan.model());
    }
    plan.values().forEach((name, value) -> parts.add(name + " = " + Numbers.exact(value)));
    return Words.and(parts);
  }

  public String truth(Plan plan) {
    return truth(job, plan);
  }

  /** The one model that a plan allows, if the job has several. */
  public Optional<String> trueModel(Plan plan) {
    List<String> allowed = job.models().stream().filter(plan::allows).map(FitModel::name).toList();
    return allowed.stream()
        .findFirst()
        .filter(own -> allowed.size() == 1 && job.models().size() > 1);
  }

  /** Such as "300 cells a sample and 3 flasks". */
  public String design(Plan plan) {
    int cells = PowerTables.cells(job, plan);
    return (cells == 0 ? "" : Words.count(cells, "cell") + " a sample and ")
        + Words.count(plan.flasks(), "flask");
  }

  /** The cells of a sample times the flasks, or just the flasks. */
  public long effort(Plan plan) {
    return (long) Math.max(1, PowerTables.cells(job, plan)) * plan.flasks();
  }

  /** For each truth, the indices of its plans, from the least effort up. No effect comes last. */
  public Collection<List<Integer>> plansByTruth() {
    return IntStream.range(0, plans.size())
        .boxed()
        .sorted(Comparator.comparing(this::hasNoEffect).thenComparing(i -> effort(plans.get(i))))
        .collect(
            Collectors.groupingBy(
                i -> truth(plans.get(i)), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Whether its true model has fewer priors than any other, as a neutral one has. */
  private boolean hasNoEffect(int plan) {
    int model = job.model(plans.get(plan).model());
    List<Integer> priors = job.models().stream().map(own -> own.space().priors().size()).toList();
    return model >= 0 && priors.stream().filter(own -> own <= priors.get(model)).count() == 1;
  }

  /** A sentence for each truth, and last what the experiments say of the fit's own honesty. */
  public List<String> answer() {
    List<String> lines = new ArrayList<>();
    for (List<Integer> designs : plansByTruth()) {
      Plan first = plans.get(designs.get(0));
      String truth =
          truth(first).isEmpty() ? "a truth drawn from the priors" : truth(first) + " as the truth";
      String finding =
          trueModel(first).map(own -> choice(designs, own)).orElseGet(() -> precision(designs));
      lines.add("With " + truth + ", " + finding);
    }
    lines.add(honesty());
    lines.addAll(Findings.approximation(job));
    return lines;
  }

  /** The share of a plan's experiments that favour this model, or else any other. */
  private double favoured(int plan, String model, boolean itself) {
    return power.stream()
        .filter(row -> row.plan() == plan && row.model().equals(model) == itself)
        .mapToDouble(Power::favoured)
        .sum();
  }

  private String choice(List<Integer> designs, String model) {
    int best = Collections.max(designs, Comparator.comparingDouble(i -> favoured(i, model, true)));
    if (hasNoEffect(best)) {
      double wrong = designs.stream().mapToDouble(i -> favoured(i, model, false)).max().orElse(0);
      return "false alarms, in which another model is favoured, are at most "
          + percent(wrong)
          + ".";
    }
    int chosen =
        designs.stream().filter(i -> favoured(i, model, true) >= WANTED).findFirst().orElse(best);
    double found = favoured(chosen, model, true);
    String pattern =
        found >= WANTED
            ? "the smallest design tried that finds %s 8 times in 10 is %s (%s)."
            : "no design tried finds %s 8 times in 10; the best is %s (%s).";
    return pattern.formatted(model, design(plans.get(chosen)), percent(found));
  }

  private String precision(List<Integer> designs) {
    int largest = designs.get(designs.size() - 1);
    List<String> widths =
        recovery.stream()
            .filter(row -> row.plan() == largest)
            .map(row -> Numbers.brief(row.width()) + " for " + row.parameter())
            .toList();
    return widths.isEmpty()
        ? "there is nothing to estimate."
        : "the typical width of a 95%% interval from %s is %s."
            .formatted(design(plans.get(largest)), Words.and(widths));
  }

  private String honesty() {
    var misfits = power.stream().mapToDouble(Power::misfit).filter(own -> !Double.isNaN(own));
    var covered = recovery.stream().mapToDouble(Recovery::covered).summaryStatistics();
    return (recovery.isEmpty()
            ? ""
            : "The 95%% intervals hold the truth in %s to %s of the experiments. "
                .formatted(percent(covered.getMin()), percent(covered.getMax())))
        + "The true model is said not to fit in %s."
            .formatted(percent(misfits.average().orElse(0)));
  }

  /** Only a truth that is drawn from the priors must be covered 95 times in 100. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Recovery row : recovery) {
      Plan plan = plans.get(row.plan());
      double least = 0.95 - FAR * Math.sqrt(0.0475 / row.experiments());
      if (plan.values().isEmpty() && row.covered() < least) {
        warnings.add(
            "With %s, the intervals of %s hold the truth only in %s. Raise fit.draws."
                .formatted(design(plan), row.parameter(), percent(row.covered())));
      }
    }
    return warnings;
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share, share < 0.1 ? 2 : 3) + "%";
  }
}
