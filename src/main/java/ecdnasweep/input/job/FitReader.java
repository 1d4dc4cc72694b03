package ecdnasweep.input.job;

import ecdnasweep.cost.Feasibility;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a job that is a fit. */
final class FitReader {
  private static final int DEFAULT_DRAWS = 20_000;
  private static final int DEFAULT_KEEP = 200;

  /** The kept draws are held on the driver. */
  private static final int MOST_KEPT = 100_000;

  /** With more priors than this, only some corners of their space are checked. */
  private static final int PRIORS_IN_CORNERS = 12;

  private final TopLevelReader top;
  private final Stop stop;
  private final Recording recording;
  private final Set<String> notes;
  private final GridReader grid;

  private FitReader(TopLevelReader top) {
    this.top = top;
    stop = top.stop();
    recording = Recording.of(stop.clock(), List.of(stop.at()));
    notes = top.notes();
    grid = new GridReader(top, top.job().find("grid"), true);
    top.resolve("grid", grid.resolved());
  }

  static FitJob read(TopLevelReader top) {
    return new FitReader(top).read(top.job().get("fit"));
  }

  private FitJob read(Node fit) {
    fit.allow(Keys.FIT);
    for (String key : List.of("realisations", "record", "precision")) {
      if (top.job().has(key)) {
        notes.add(top.job().get(key).place().say(key + " is not used in a fit."));
      }
    }
    int draws = fit.whole("draws", 1, Limits.REALISATIONS, DEFAULT_DRAWS);
    int keep = fit.whole("keep", 1, MOST_KEPT, Math.min(DEFAULT_KEEP, Math.max(1, draws / 10)));
    if (keep > draws) {
      throw fit.get("keep").fault("is more than the " + Words.count(draws, "draw") + ". Lower it.");
    }
    int minCopies = fit.whole("min_copies", 0, Limits.FOUNDER_COPIES, 0);
    if (!fit.has("data")) {
      throw fit.fault("has no data. Add data { file = \"counts.csv\" }, or pass --data FILE.");
    }
    Counts data = atLeast(minCopies, CountsReader.read(fit.get("data"), top.types(), notes), fit);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("draws", draws);
    keys.put("keep", keep);
    keys.put("min_copies", minCopies);
    keys.put("data", data.resolved());
    top.resolve("fit", keys);
    PriorSpace space = priorSpace(fit, draws);
    return new FitJob(top.basics(grid.columns()), recording, space, draws, keep, minCopies, data);
  }

  private PriorSpace priorSpace(Node fit, int draws) {
    if (grid.priors().isEmpty()) {
      throw fit.fault(
          "has nothing to estimate. Give a key of grid a prior, such as s_y = { uniform = [1, 3] }.");
    }
    PriorSpace space = new PriorSpace(grid.blocks().get(0), grid.priors());
    Feasibility feasibility =
        new Feasibility(stop, recording, top.engine(), grid.columns(), draws, notes);
    int corners = 1 << Math.min(grid.priors().size(), PRIORS_IN_CORNERS);
    for (int corner = 0; corner < corners; corner++) {
      int bits = corner;
      feasibility.check(space.point(space.quantiles(i -> (bits >> (i % PRIORS_IN_CORNERS)) & 1)));
    }
    return space;
  }

  private Counts atLeast(int minCopies, Counts all, Node fit) {
    List<Start.Group> groups =
        all.groups().stream().filter(group -> group.state().total() >= minCopies).toList();
    if (groups.isEmpty()) {
      throw fit.get("min_copies").fault("leaves out every cell of the data. Lower it.");
    }
    Counts data = new Counts(all.name(), all.countedTypes(), groups);
    if (data.cells() < all.cells()) {
      notes.add(
          "min_copies = %d leaves out %s of the data."
              .formatted(minCopies, Words.count(all.cells() - data.cells(), "cell")));
    }
    if (stop.clock() == Clock.CELLS && stop.at() < data.cells()) {
      throw stop.place()
          .fault(
              "%s is fewer than the %s of the data. Stop at a larger size."
                  .formatted(stop.shown(), Words.count(data.cells(), "cell")));
    }
    return data;
  }
}
