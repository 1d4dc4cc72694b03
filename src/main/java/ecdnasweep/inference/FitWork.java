package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.Work;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.inference.experiment.DrawLayout;
import ecdnasweep.inference.method.Rounds;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** A fit as tasks; with a {@code power} block, the fits of all its planned experiments. */
public final class FitWork implements Work {
  /** A sequential fit has about so many rounds, and each must keep the cores busy. */
  private static final int TYPICAL_ROUNDS = 8;

  /** A task holds all draws of a sequential fit, in at most so many bytes. */
  private static final long MEMORY = 150_000_000;

  private final FitJob job;
  private final Study study;
  private final EarlierDraws earlier;

  public FitWork(FitJob job) {
    this(job, study(job), EarlierDraws.NONE);
  }

  private FitWork(FitJob job, Study study, EarlierDraws earlier) {
    this.job = job;
    this.study = study;
    this.earlier = earlier;
  }

  private static Study study(FitJob job) {
    FitPower power = job.power();
    Collection<List<FitSample>> datasets =
        power == null
            ? job.samplesByDataset().values()
            : power.plans().stream().map(plan -> PlannedExperiment.samples(job, plan)).toList();
    DrawLayout layout = DrawLayout.of(datasets, job.types());
    DrawCost cost = DrawCost.of(job, layout);
    boolean inRounds = job.method() == FitMethod.SMC;
    // A draw is held as it was stored, and as the features of one dataset, twice.
    int features = 200 + 3 * datasets.stream().mapToInt(List::size).max().orElseThrow();
    long bytes = 200 + 4L * layout.width() + 16L * Math.min(layout.width(), features);
    int draws = (int) Math.min(job.draws(), inRounds ? MEMORY / bytes : Long.MAX_VALUE);
    List<Integer> parameters = job.models().stream().map(m -> m.space().priors().size()).toList();
    return new Study(
        job,
        cost,
        inRounds ? layout : DrawLayout.of(List.of(), job.types()),
        datasets.size() * (power == null ? 1 : power.experiments()),
        draws,
        Rounds.first(parameters, draws, inRounds));
  }

  public RunIdentity identity() {
    boolean planned = job.power() != null;
    return new RunIdentity(
        planned ? PowerTables.KIND : FitTables.KIND,
        job.name(),
        job.resolved(),
        job.seed(),
        job.seedDrawn(),
        job.columns().stream().map(own -> new Column(own.name(), own.type())).toList(),
        planned ? new PowerTables(job).all() : FitTables.of(job));
  }

  /** The estimated CPU time, if every draw is used. */
  public double seconds() {
    return study.mostDraws() * study.cost().seconds()
        + study.subjects() * study.conclusionSeconds(study.mostDraws());
  }

  /** Such as "20,000 draws from 2 priors, against 300 cells". */
  public String size() {
    List<FitData> data = job.samples().stream().map(FitSample::data).toList();
    long cells =
        data.stream().filter(FitData.Cells.class::isInstance).mapToLong(FitData::cells).sum();
    long values = data.stream().filter(FitData.Value.class::isInstance).count();
    List<String> against =
        Stream.of(Words.count(cells, "cell"), Words.count(values, "measurement"))
            .filter(own -> !own.startsWith("0"))
            .toList();
    return (job.method() == FitMethod.SMC ? "at most " : "")
        + Words.count(study.mostDraws(), "draw")
        + " from "
        + Words.count(job.models().stream().mapToInt(m -> m.space().priors().size()).sum(), "prior")
        + (job.hasModels() ? " of " + Words.count(job.models().size(), "model") : "")
        + ", against "
        + Words.and(against)
        + (job.cultures().size() > 1 ? " of " + Words.count(job.cultures().size(), "culture") : "")
        + (job.hasDatasets() ? " in " + Words.count(study.subjects(), "dataset") : "")
        + (job.power() != null
            ? ", for " + Words.count(study.subjects(), "planned experiment")
            : "");
  }

  @Override
  public double chunkSeconds(int slots) {
    return Work.chunkSeconds(
        seconds() / (job.method() == FitMethod.SMC ? TYPICAL_ROUNDS : 1), slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    FitPower power = job.power();
    FitJob light =
        job.forTasks(seed, power != null || Study.hasDistances(job) ? job.samples() : List.of());
    List<Subject> subjects = new ArrayList<>();
    List<Task> closing = new ArrayList<>();
    if (power != null) {
      for (int i = 0; i < study.subjects(); i++) {
        subjects.add(new PlannedExperiment(i / power.experiments(), i % power.experiments()));
      }
      closing.add(new PowerTask(light));
    } else {
      int distances = 0;
      for (List<FitSample> samples : job.samplesByDataset().values()) {
        subjects.add(new Subject.Measured(samples, distances));
        distances += (int) samples.stream().filter(own -> !own.heldOut()).count();
      }
      if (!job.unreadable().isEmpty()) {
        closing.add(new FitTables.Unreadable(light));
      }
    }
    return new FitPlanner(
        new Study(
            light,
            study.cost(),
            study.layout(),
            study.subjects(),
            study.mostDraws(),
            study.rounds()),
        subjects,
        closing,
        chunkSeconds,
        earlier);
  }

  /** More planned experiments guide the draws elsewhere, so those are made anew. */
  @Override
  public Work extending(ResultsFolder folder, List<Damage> damage) {
    return job.power() != null ? this : new FitWork(job, study, EarlierDraws.of(folder));
  }
}
