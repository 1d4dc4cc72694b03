package ecdnasweep.input.job;

import ecdnasweep.cost.Feasibility;
import ecdnasweep.cost.Forecast;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitSample;
import ecdnasweep.job.JobBasics;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Range;
import ecdnasweep.model.Recording;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a job that is a fit. */
final class FitReader {
  private static final int DEFAULT_DRAWS = 20_000;
  private static final double DEFAULT_DRAW_SECONDS = 60;
  private static final Range SECONDS = new Range(0, false, 1e6, false);

  /** Rejection's posterior widens with each draw that it keeps; that of smc only gets smoother. */
  private static final int KEEP_OF_REJECTION = 200;

  private static final int KEEP = 2000;
  private static final int KEEP_OF_A_COHORT = 500;

  /** Draws from the priors that are checked before a fit begins, and their cultures in all. */
  private static final int PROBES = 64;

  private static final int PROBED_CULTURES = 1000;

  /** For each sampled cell, and each event that a followed one goes through. */
  private static final int FOLLOWED_FOR_A_CELL = 10;

  /** The cells that a measurement is worth if its value or its error is not known. */
  private static final int USUAL_WORTH = 300;

  private static final int FEWEST_FOLLOWED = 5000;

  private final TopLevelReader top;
  private final Section fit;
  private final SamplesReader data;
  private final ModelsReader grids;
  private final List<FitModel> models;
  private final List<FitSample> samples;

  FitReader(TopLevelReader top) {
    this.top = top;
    fit = top.job.section("fit", Keys.FIT);
    for (String key : List.of("realisations", "record", "precision", "design", "rank")) {
      if (top.job.has(key)) {
        top.notes.add(top.job.get(key).say("is not used in a fit."));
      }
    }
    data = new SamplesReader(top, fit);
    grids = new ModelsReader(top, fit, data.cultures());
    data.checkSizes(grids.largestStarts());
    models = grids.models(data.errorPriors());
    if (models.get(0).priors().isEmpty() && !fit.has("models")) {
      throw fit.fault(
          "has nothing to estimate. Give a key of grid a prior, such as s_y = { uniform = [1, 3] }.");
    }
    samples = data.samples(this::possibleTypes);
  }

  FitJob read() {
    int draws = fit.whole("draws", 1, Limits.REALISATIONS, DEFAULT_DRAWS);
    double seconds =
        fit.has("draw_seconds") ? fit.get("draw_seconds").number(SECONDS) : DEFAULT_DRAW_SECONDS;
    fit.resolve("draw_seconds", seconds);
    FitPower power = power();
    FitMethod method = method(power);
    int keep = keep(draws, method);
    int follow = follow(power);
    if (!top.wasAccepted()) {
      models.forEach(model -> probe(model, follow, seconds));
    }
    return new FitJob(
        top.basics(grids.blocks(), grids.columns, follow),
        recording(top.stop.at()),
        method,
        draws,
        keep,
        seconds,
        data.cultures(),
        data.datasets(),
        data.unreadable,
        samples,
        models,
        grids.posteriorColumns(),
        power);
  }

  /** Samples without data make a plan, also where the job has no {@code power} block. */
  private @Nullable FitPower power() {
    if (!top.job.has("power") && samples.stream().noneMatch(own -> own.data().isPlanned())) {
      return null;
    }
    if (!samples.get(0).dataset().isEmpty()) {
      throw fit.get("data").fault("has datasets, and power plans one experiment. Remove them.");
    }
    return new FitPowerReader(top.job, models).read(top.engine);
  }

  private FitMethod method(@Nullable FitPower power) {
    FitMethod method = fit.choice("method", FitMethod.SMC);
    if (power == null || method == FitMethod.SMC) {
      return method;
    }
    top.notes.add(fit.get("method").place().say("power always fits by smc."));
    return fit.resolve("method", FitMethod.SMC);
  }

  private int keep(int draws, FitMethod method) {
    int usual =
        method == FitMethod.REJECTION
            ? Math.min(KEEP_OF_REJECTION, Math.max(1, draws / 10))
            : Math.min(draws, data.datasets().size() > 1 ? KEEP_OF_A_COHORT : KEEP);
    int keep = fit.whole("keep", 1, FitJob.MOST_KEPT, usual);
    if (keep > draws) {
      throw fit.get("keep").fault("is more than the " + Words.count(draws, "draw") + ". Lower it.");
    }
    return keep;
  }

  /**
   * Scaling adds to the variance of a mean about that of one cell, times the events that each cell
   * goes through, over the followed cells. That is kept to a small part of a sample's own.
   */
  private int follow(@Nullable FitPower power) {
    if (top.engine != EngineChoice.SCALED || top.wasAccepted()) {
      return top.follow;
    }
    double cells = samples.stream().mapToDouble(own -> worth(own.data())).max().orElseThrow();
    if (power != null) {
      cells =
          Math.max(cells, power.plans().stream().mapToInt(FitPower.Plan::cells).max().orElse(0));
    }
    double steps = 0;
    var typical = models.stream().flatMap(own -> own.pointsIfValid(probes(own).get(0)).stream());
    for (Point point : typical.toList()) {
      int types = Math.max(1, Integer.bitCount(point.possibleTypes(point.phases().size() - 1)));
      Forecast forecast = Forecast.of(point, recording(top.stop.at()));
      steps = Math.max(steps, forecast.steps(EngineChoice.SCALED, FEWEST_FOLLOWED) / types);
    }
    double wanted = FOLLOWED_FOR_A_CELL * cells * Math.max(2, steps / FEWEST_FOLLOWED);
    int follow =
        (int)
            Numbers.round(Math.max(FEWEST_FOLLOWED, Math.min(JobBasics.DEFAULT_FOLLOW, wanted)), 2);
    if (!top.job.has("follow")) {
      return follow;
    }
    if (top.follow < follow / 4) {
      top.notes.add(
          "With follow = %s, scaling may add more noise than the data have, which widens the intervals and hides misfits. The fit would choose %s."
              .formatted(Numbers.whole(top.follow), Numbers.whole(follow)));
    }
    return top.follow;
  }

  /** A measurement is worth the cells whose mean would be as exact, were their spread 70% of it. */
  private static double worth(FitData data) {
    if (data instanceof FitData.Value value && value.cells() == 0) {
      double exactness = (value.law() == FitData.ErrorLaw.SD ? value.value() : 1) / value.error();
      return Double.isNaN(exactness) ? USUAL_WORTH : exactness * exactness / 2;
    }
    return data.cells();
  }

  /** The medians of the priors, and then some draws, to the digits that a message shows. */
  private static List<double[]> probes(FitModel model) {
    return Stream.concat(
            Stream.of(model.space().medians()), model.space().probes(PROBES - 1).stream())
        .map(values -> Arrays.stream(values).map(value -> Numbers.round(value, 3)).toArray())
        .toList();
  }

  /** With a bit for each type that a cell of some draws can hold. */
  private int possibleTypes() {
    int types = 0;
    for (FitModel model : models) {
      var valid = probes(model).stream().map(model::pointsIfValid).filter(own -> !own.isEmpty());
      for (Point point :
          valid.limit(PROBES / data.cultures().size() + 1).flatMap(List::stream).toList()) {
        types |= point.possibleTypes(point.phases().size() - 1);
      }
    }
    return types;
  }

  private Recording recording(double at) {
    return Recording.of(top.stop.clock(), List.of(at));
  }

  /** Refuses a model only if no draw can run. The fit itself counts and drops those that cannot. */
  private void probe(FitModel model, int follow, double seconds) {
    Map<String, Double> lastSample = new LinkedHashMap<>();
    samples.forEach(sample -> lastSample.merge(sample.culture(), sample.at(), Math::max));
    List<Recording> recordings = lastSample.values().stream().map(this::recording).toList();
    Set<String> doubts = new LinkedHashSet<>();
    List<Feasibility> checks = new ArrayList<>();
    for (Recording recording : recordings) {
      Stop stop = new Stop(recording.clock(), recording.stop(), top.stop.place());
      checks.add(new Feasibility(stop, recording, top.engine, follow, grids.columns, 0, doubts));
    }
    List<BadInputException> faults = new ArrayList<>();
    int tried = 0;
    for (double[] values : probes(model)) {
      if (tried > faults.size() && tried * checks.size() * models.size() >= PROBED_CULTURES) {
        break;
      }
      tried++;
      try {
        double steps = 0;
        for (int culture = 0; culture < checks.size(); culture++) {
          Point point = model.space().point(culture, values);
          checks.get(culture).check(point);
          steps += Forecast.of(point, recordings.get(culture)).steps(top.engine, follow);
        }
        if (steps > seconds * Forecast.STEPS_PER_SECOND) {
          throw fit.fault(
              "has draws that would each take about %s s, and draw_seconds allows %s. Raise it, stop earlier, or use engine = scaled.",
              Numbers.brief(steps / Forecast.STEPS_PER_SECOND, 2), Numbers.exact(seconds));
        }
      } catch (BadInputException fault) {
        faults.add(fault);
      }
      // Only the doubts of the medians are told, since some draws are always odd.
      if (tried == 1) {
        top.notes.addAll(doubts);
      }
    }
    if (faults.size() == tried) {
      throw faults.get(0);
    }
    if (!faults.isEmpty()) {
      top.notes.add(
          "About %d%% of the prior%s may not run. Such draws are counted and dropped. For example, %s"
              .formatted(
                  Math.round(100.0 * faults.size() / tried),
                  fit.has("models") ? " of " + model.name() : "",
                  faults.get(0).getMessage()));
    }
  }
}
