package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Work;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.inference.result.PowerTables;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** A fit as tasks; with a {@code power} block, the fits of all its planned experiments. */
public final class FitWork implements Work {
  /** A sequential fit has about so many rounds, and each must keep the cores busy. */
  private static final int TYPICAL_ROUNDS = 8;

  private final FitJob job;
  private final FitSetup setup;
  private final List<StoredDraw.Batch> earlier;

  public FitWork(FitJob job) {
    this(FitSetup.of(job), List.of());
  }

  private FitWork(FitSetup setup, List<StoredDraw.Batch> earlier) {
    job = setup.job();
    this.setup = setup;
    this.earlier = earlier;
  }

  public RunIdentity identity() {
    FitPower power = job.power();
    return new RunIdentity(
        power == null ? FitTables.KIND : PowerTables.KIND,
        job.name(),
        job.resolved(),
        job.seed(),
        job.seedDrawn(),
        job.columns().stream().map(own -> new Column(own.name(), own.type())).toList(),
        power == null ? FitTables.of(job) : new PowerTables(job, power).all());
  }

  /** The estimated CPU time, if every draw is used. */
  public double seconds() {
    return setup.secondsFrom(0);
  }

  /** Such as "20,000 draws from 2 priors, against 300 cells". */
  public String size() {
    List<FitData> data = job.samples().stream().map(FitSample::data).toList();
    long cells =
        data.stream().filter(FitData.Cells.class::isInstance).mapToLong(FitData::cells).sum();
    long values = data.stream().filter(FitData.Value.class::isInstance).count();
    var against = Stream.of(Words.count(cells, "cell"), Words.count(values, "measurement"));
    return (setup.isRejection() ? "" : "at most ")
        + Words.count(setup.mostDraws(), "draw")
        + " from "
        + Words.count(job.models().stream().mapToInt(m -> m.priors().size()).sum(), "prior")
        + (job.hasModels() ? " of " + Words.count(job.models().size(), "model") : "")
        + ", against "
        + Words.and(against.filter(own -> !own.startsWith("0")).toList())
        + (job.cultures().size() > 1 ? " of " + Words.count(job.cultures().size(), "culture") : "")
        + (job.hasDatasets() ? " in " + Words.count(setup.datasets(), "dataset") : "")
        + (job.power() == null
            ? ""
            : ", for " + Words.count(setup.datasets(), "planned experiment"));
  }

  @Override
  public double chunkSeconds(int slots) {
    return Work.chunkSeconds(seconds() / (setup.isRejection() ? 1 : TYPICAL_ROUNDS), slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    return new FitPlanner(setup, seed, chunkSeconds, earlier);
  }

  /** More planned experiments guide the draws elsewhere, so those are made anew. */
  @Override
  public Work extending(ResultsFolder folder, List<Damage> damage) {
    return job.power() != null ? this : new FitWork(setup, StoredDraw.keptIn(folder));
  }
}
