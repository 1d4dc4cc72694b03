package ecdnasweep.inference.result;

import ecdnasweep.inference.result.PowerTables.Power;
import ecdnasweep.inference.result.PowerTables.Recovery;
import ecdnasweep.job.FitJob;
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
import java.util.stream.Stream;

/** The results of the command {@code power}, and its answer in sentences. */
public record PowerFindings(FitJob job, List<Outcome> plans) implements FitSummary {
  /** The power that a design is commonly asked to have. */
  public static final double WANTED = 0.8;

  /** Coverage that is so many standard errors from 95% is pointed out. */
  private static final double FAR = 3;

  /** What the experiments of one plan found. */
  public record Outcome(FitJob job, Plan plan, List<Power> power, List<Recovery> recovery) {
    public String truth() {
      return plan.truth(job);
    }

    /** Such as "300 cells a sample and 3 flasks". */
    public String design() {
      int cells = plan.mostCells(job);
      return (cells == 0 ? "" : Words.count(cells, "cell") + " a sample and ")
          + Words.count(plan.flasks(), "flask");
    }

    /** The cells of a sample times the flasks, or just the flasks. */
    public double effort() {
      return (double) Math.max(1, plan.mostCells(job)) * plan.flasks();
    }

    /** The row of the one model that the plan allows, if the job has several. */
    public Optional<Power> ofTrueModel() {
      var allowed = power.stream().filter(row -> plan.allows(job.model(row.model()))).toList();
      return allowed.stream().findFirst().filter(row -> allowed.size() == 1 && power.size() > 1);
    }

    /** The share of the experiments that favour that model; NaN without one. */
    public double found() {
      return ofTrueModel().map(Power::favoured).orElse(Double.NaN);
    }

    /** The share that favour another. */
    double misled() {
      var others = power.stream().filter(row -> !plan.allows(job.model(row.model())));
      return others.mapToDouble(Power::favoured).sum();
    }

    /** Whether its true model has fewer priors than any other, as a neutral one has. */
    boolean hasNoEffect() {
      int priors = plan.model().isEmpty() ? -1 : job.model(plan.model()).priors().size();
      return job.models().stream().filter(own -> own.priors().size() <= priors).count() == 1;
    }
  }

  /** Its plans go from the least effort up, and those with no effect come last. */
  public static PowerFindings read(ResultsFolder folder, FitJob job) {
    List<Outcome> plans = new ArrayList<>();
    for (Plan plan : Objects.requireNonNull(job.power()).plans()) {
      plans.add(new Outcome(job, plan, new ArrayList<>(), new ArrayList<>()));
    }
    for (Power row : PowerTables.POWER.read(folder.read(PowerTables.POWER.name()))) {
      plans.get(row.plan()).power.add(row);
    }
    for (Recovery row : PowerTables.RECOVERY.read(folder.read(PowerTables.RECOVERY.name()))) {
      plans.get(row.plan()).recovery.add(row);
    }
    plans.sort(Comparator.comparing(Outcome::hasNoEffect).thenComparing(Outcome::effort));
    return new PowerFindings(job, plans);
  }

  public Collection<List<Outcome>> byTruth() {
    return plans.stream()
        .collect(Collectors.groupingBy(Outcome::truth, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** A sentence for each truth, and last what the experiments say of the fit's own honesty. */
  @Override
  public List<String> verdict() {
    List<String> lines = new ArrayList<>();
    for (List<Outcome> designs : byTruth()) {
      Outcome largest = designs.get(designs.size() - 1);
      String finding =
          largest.ofTrueModel().map(row -> choice(designs, row.model())).orElse(precision(largest));
      lines.add("With " + largest.truth() + " as the truth, " + finding);
    }
    lines.add(honesty());
    lines.addAll(Findings.approximation(job));
    return lines;
  }

  private static String choice(List<Outcome> designs, String model) {
    Outcome best = Collections.max(designs, Comparator.comparingDouble(Outcome::found));
    if (best.hasNoEffect()) {
      String most = percent(designs.stream().mapToDouble(Outcome::misled).max().orElse(0));
      return "false alarms, in which another model is favoured, are at most " + most + ".";
    }
    Outcome chosen = designs.stream().filter(own -> own.found() >= WANTED).findFirst().orElse(best);
    String pattern =
        chosen.found() >= WANTED
            ? "the smallest design tried that finds %s 8 times in 10 is %s (%s)."
            : "no design tried finds %s 8 times in 10; the best is %s (%s).";
    return pattern.formatted(model, chosen.design(), percent(chosen.found()));
  }

  private static String precision(Outcome plan) {
    List<String> widths =
        plan.recovery.stream()
            .map(row -> Numbers.brief(row.width()) + " for " + row.parameter())
            .toList();
    return widths.isEmpty()
        ? "there is nothing to estimate."
        : "the typical width of a 95%% interval from %s is %s."
            .formatted(plan.design(), Words.and(widths));
  }

  public String honesty() {
    var misfits = plans.stream().flatMap(own -> own.power.stream()).mapToDouble(Power::misfit);
    String misfit = percent(misfits.filter(own -> !Double.isNaN(own)).average().orElse(0));
    var recovery = plans.stream().flatMap(own -> own.recovery.stream());
    var covered = recovery.mapToDouble(Recovery::covered).summaryStatistics();
    String coverage =
        "The 95%% intervals hold the truth in %s to %s of the experiments. "
            .formatted(percent(covered.getMin()), percent(covered.getMax()));
    String refused = "The true model is said not to fit in " + misfit + ".";
    return covered.getCount() == 0 ? refused : coverage + refused;
  }

  @Override
  public List<Table> tables() {
    Table models = new Table("Which model is favoured", "Truth", "Design", "Model", "Favoured");
    String title = "How often a 95% interval holds the truth, and its typical width";
    Table intervals = new Table(title, "Truth", "Design", "Parameter", "Covered", "Width");
    for (Outcome plan : byTruth().stream().flatMap(List::stream).toList()) {
      for (Power row : job.models().size() > 1 ? plan.power : List.<Power>of()) {
        models.add(plan.truth(), plan.design(), row.model(), percent(row.favoured()));
      }
      for (Recovery row : plan.recovery) {
        String width = Numbers.brief(row.width());
        intervals.add(plan.truth(), plan.design(), row.parameter(), percent(row.covered()), width);
      }
    }
    return Stream.of(models, intervals).filter(own -> !own.rows().isEmpty()).toList();
  }

  /** Only a truth that is drawn from the priors must be covered 95 times in 100. */
  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Outcome drawn : plans.stream().filter(own -> own.plan.values().isEmpty()).toList()) {
      for (Recovery row : drawn.recovery) {
        if (row.covered() < 0.95 - FAR * Math.sqrt(0.0475 / row.experiments())) {
          warnings.add(
              "With %s, the intervals of %s hold the truth only in %s. Raise fit.draws."
                  .formatted(drawn.design(), row.parameter(), percent(row.covered())));
        }
      }
    }
    return warnings;
  }

  private static String percent(double share) {
    return Numbers.brief(100 * share, share < 0.1 ? 2 : 3) + "%";
  }
}
