package ecdnasweep.inference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Work;
import ecdnasweep.inference.experiment.DrawCost;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.JsonText;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.sweep.PointColumns;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.ValueVersions;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Optional;

/** A fit as tasks. */
public final class FitWork implements Work {
  /** A sequential fit has about so many rounds, and each must keep the cores busy. */
  private static final int TYPICAL_ROUNDS = 10;

  private final FitJob job;
  private final int version;
  private final DrawCost cost;
  private final StoredRounds earlier;

  public FitWork(FitJob job) {
    this(job, ValueVersions.CURRENT, DrawCost.of(job), StoredRounds.NONE);
  }

  private FitWork(FitJob job, int version, DrawCost cost, StoredRounds earlier) {
    this.version = version;
    this.job = job;
    this.cost = cost;
    this.earlier = earlier;
  }

  public RunIdentity identity() {
    return new PointColumns(job.columns()).identity(FitTables.KIND, job, FitTables.of(job));
  }

  /** The estimated CPU time, if every draw is used. */
  public double seconds() {
    return (job.draws() + Predictor.RUNS) * cost.seconds();
  }

  /** Such as "20,000 draws from 2 priors, against 300 cells". */
  public String size() {
    int samples = job.samples().size();
    return (job.method() == FitMethod.SMC ? "at most " : "")
        + Words.count(job.draws(), "draw")
        + " from "
        + Words.count(job.models().stream().mapToInt(m -> m.space().priors().size()).sum(), "prior")
        + (job.hasModels() ? " of " + Words.count(job.models().size(), "model") : "")
        + ", against "
        + Words.count(job.samples().stream().mapToLong(own -> own.data().cells()).sum(), "cell")
        + (samples > 1
            ? " in %d samples of %s"
                .formatted(samples, Words.count(job.cultures().size(), "culture"))
            : "");
  }

  @Override
  public int version() {
    return version;
  }

  @Override
  public Optional<Work> ofVersion(int other) {
    if (other != ValueVersions.FIRST_RELEASE) {
      return Work.super.ofVersion(other);
    }
    FitJob first = job.withEngine(EngineChoice.INDIVIDUAL);
    return Optional.of(new FitWork(first, other, DrawCost.of(first), StoredRounds.NONE));
  }

  @Override
  public double chunkSeconds(int slots) {
    return SweepPlan.chunkSeconds(
        seconds() / (job.method() == FitMethod.SMC ? TYPICAL_ROUNDS : 1), slots);
  }

  @Override
  public Planner plan(long seed, double chunkSeconds) {
    return new FitPlanner(job.withSeed(seed), cost, chunkSeconds, earlier);
  }

  @Override
  public Optional<String> obstacleToExtending(RunIdentity other) {
    JsonNode before = JsonText.parse(other.job());
    long draws = before.path("fit").path("draws").asLong();
    if (!withoutSizes(before).equals(withoutSizes(JsonText.parse(job.resolved())))) {
      return Optional.of("it differs in more than fit.draws and fit.keep");
    }
    return draws > job.draws()
        ? Optional.of("it has %s, which is more".formatted(Words.count(draws, "draw")))
        : Optional.empty();
  }

  private static JsonNode withoutSizes(JsonNode resolved) {
    if (resolved.path("fit") instanceof ObjectNode fit) {
      fit.remove(List.of("draws", "keep"));
    }
    return resolved;
  }

  @Override
  public Work extending(ResultsFolder folder, List<Damage> damage) {
    RunRecord.Plan plan = folder.record().plan();
    boolean sameValues = plan != null && plan.streamVersion() == version;
    return sameValues ? new FitWork(job, version, cost, StoredRounds.of(folder)) : this;
  }
}
