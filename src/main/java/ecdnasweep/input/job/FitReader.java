package ecdnasweep.input.job;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Feasibility;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitSample;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Range;
import ecdnasweep.model.Recording;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a job that is a fit. */
final class FitReader {
  private static final int DEFAULT_DRAWS = 20_000;
  private static final int DEFAULT_KEEP = 200;
  private static final double DEFAULT_DRAW_SECONDS = 60;
  private static final Range SECONDS = new Range(0, false, 1e6, false);

  /** Draws from the priors that are checked before a fit begins. */
  private static final int PROBES = 64;

  private final TopLevelReader top;
  private final Node fit;

  private FitReader(TopLevelReader top) {
    this.top = top;
    fit = top.job().get("fit");
  }

  static FitJob read(TopLevelReader top) {
    return new FitReader(top).read();
  }

  private FitJob read() {
    fit.allow(Keys.FIT);
    for (String key : List.of("realisations", "record", "precision", "design")) {
      if (top.job().has(key)) {
        top.notes().add(top.job().get(key).place().say(key + " is not used in a fit."));
      }
    }
    FitMethod method =
        fit.has("method") ? fit.get("method").choice(FitMethod.class) : FitMethod.REJECTION;
    int draws = fit.whole("draws", 1, Limits.REALISATIONS, DEFAULT_DRAWS);
    int keep = keep(draws);
    int minCopies = fit.whole("min_copies", 0, Limits.FOUNDER_COPIES, 0);
    double seconds =
        fit.has("draw_seconds") ? fit.get("draw_seconds").number(SECONDS) : DEFAULT_DRAW_SECONDS;

    SamplesReader data = new SamplesReader(top, fit, minCopies);
    List<String> cultures = data.samples().stream().map(FitSample::culture).distinct().toList();
    ModelsReader grids = new ModelsReader(top, fit, cultures);
    data.checkSizes(grids::largestStart);
    List<FitModel> models = grids.models();
    if (models.size() == 1 && models.get(0).space().priors().isEmpty() && !fit.has("models")) {
      throw fit.fault(
          "has nothing to estimate. Give a key of grid a prior, such as s_y = { uniform = [1, 3] }.");
    }
    models.forEach(model -> probe(model, data.samples(), grids.gridColumns(), seconds));

    // Defaults of later keys are left out, so that a job without them resolves as it always has.
    Map<String, Object> keys = new LinkedHashMap<>();
    if (method != FitMethod.REJECTION) {
      keys.put("method", method);
    }
    keys.put("draws", draws);
    keys.put("keep", keep);
    keys.put("min_copies", minCopies);
    if (seconds != DEFAULT_DRAW_SECONDS) {
      keys.put("draw_seconds", seconds);
    }
    keys.put("data", data.resolved());
    grids.resolveInto(keys);
    top.resolve("grid", grids.resolvedGrid());
    top.resolve("fit", keys);
    return new FitJob(
        top.basics(grids.gridColumns()),
        recording(top.stop().at()),
        method,
        draws,
        keep,
        minCopies,
        seconds,
        data.samples(),
        models,
        grids.posteriorColumns());
  }

  private int keep(int draws) {
    int usual = Math.min(DEFAULT_KEEP, Math.max(1, draws / 10));
    int keep = fit.whole("keep", 1, FitJob.MOST_KEPT, usual);
    if (keep > draws) {
      throw fit.get("keep").fault("is more than the " + Words.count(draws, "draw") + ". Lower it.");
    }
    return keep;
  }

  private Recording recording(double at) {
    return Recording.of(top.stop().clock(), List.of(at));
  }

  /** Refuses a model only if no draw can run. The fit itself counts and drops those that cannot. */
  private void probe(
      FitModel model, List<FitSample> samples, List<PointColumn> columns, double seconds) {
    Map<String, Double> lastSample = new LinkedHashMap<>();
    samples.forEach(sample -> lastSample.merge(sample.culture(), sample.at(), Math::max));
    List<Recording> recordings = lastSample.values().stream().map(this::recording).toList();
    Set<String> doubts = new LinkedHashSet<>();
    List<Feasibility> checks =
        recordings.stream().map(own -> feasibility(own, columns, doubts)).toList();
    List<double[]> probes = model.space().probes(PROBES);
    List<BadInputException> faults = new ArrayList<>();
    for (double[] values : probes) {
      try {
        double cost = 0;
        for (int culture = 0; culture < checks.size(); culture++) {
          Point point = model.space().point(culture, values);
          checks.get(culture).check(point);
          cost += CpuCost.realisation(point, recordings.get(culture), top.engine());
        }
        if (cost > seconds) {
          faults.add(
              fit.fault(
                  "has draws that would each take about %.0f s, and draw_seconds allows %s. Raise it, or stop earlier."
                      .formatted(cost, TypedNumbers.show(seconds))));
        }
      } catch (BadInputException fault) {
        faults.add(fault);
      }
    }
    if (faults.size() == probes.size()) {
      throw faults.get(0);
    }
    top.notes().addAll(doubts);
    if (!faults.isEmpty()) {
      top.notes()
          .add(
              "About %d%% of the prior%s may not run. Such draws are counted and dropped. For example, %s"
                  .formatted(
                      Math.round(100.0 * faults.size() / probes.size()),
                      model.name().isEmpty() ? "" : " of " + model.name(),
                      faults.get(0).getMessage()));
    }
  }

  private Feasibility feasibility(
      Recording recording, List<PointColumn> columns, Set<String> doubts) {
    Stop stop = new Stop(recording.clock(), recording.stop(), top.stop().place());
    return Feasibility.ofDraws(stop, recording, top.engine(), columns, doubts);
  }
}
