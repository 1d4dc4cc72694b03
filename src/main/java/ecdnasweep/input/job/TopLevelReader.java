package ecdnasweep.input.job;

import ecdnasweep.cost.Feasibility;
import ecdnasweep.design.PointList;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Reads the top of a job, and puts its parts together. */
final class TopLevelReader {
  private static final int DEFAULT_REALISATIONS = 1000;
  private static final int DEFAULT_DRAWS = 20_000;
  private static final int DEFAULT_KEEP = 200;

  /** The kept draws are held on the driver. */
  private static final int MOST_KEPT = 100_000;

  /** With more priors than this, only some corners of their space are checked. */
  private static final int PRIORS_IN_CORNERS = 12;

  /** Short enough to type, and exact in every reader of JSON. */
  private static final long DRAWN_SEEDS = 1_000_000_000_000L;

  private final String name;
  private final Node job;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final long seed;
  private final boolean seedDrawn;
  private final StopReader stop;
  private final GridReader grid;

  private TopLevelReader(String name, Node job, boolean seedDrawn) {
    job.allow(Keys.TOP);
    this.name = name;
    this.job = job;
    this.seedDrawn = seedDrawn;
    seed =
        job.has("seed") ? seed(job.get("seed")) : ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
    stop = StopReader.read(job);
    grid = new GridReader(job, stop.clock(), notes);
    if (stop.clock() == Clock.CELLS && stop.at() < grid.largestStart()) {
      throw stop.place()
          .fault(
              "%s is fewer than the %s of the start. Stop at a larger size."
                  .formatted(stop.shown(), Words.count(grid.largestStart(), "cell")));
    }
    resolved.put("stop", stop.resolved());
    resolved.put("grid", grid.resolved());
  }

  static Job read(String name, Node job) {
    return read(name, job, !job.has("seed"));
  }

  static Job read(String name, Node job, boolean seedDrawn) {
    TopLevelReader reader = new TopLevelReader(name, job, seedDrawn);
    return job.has("fit") ? reader.fit(job.get("fit")) : reader.sweep();
  }

  private SweepJob sweep() {
    int realisations = job.whole("realisations", 1, Limits.REALISATIONS, DEFAULT_REALISATIONS);
    Recording recording =
        RecordingReader.read(job.find("record"), stop, grid.largestStart(), notes);
    Feasibility feasibility = new Feasibility(stop, grid.columns(), realisations, notes);
    PointList points = new PointList(grid.blocks(), feasibility::check);
    resolved.put("realisations", realisations);
    resolved.put("record", RecordingReader.resolved(recording));
    return new SweepJob(
        name,
        seed,
        seedDrawn,
        realisations,
        recording,
        points,
        grid.columns(),
        ResolvedJson.write(resolved),
        List.copyOf(notes));
  }

  private FitJob fit(Node fit) {
    fit.allow(Keys.FIT);
    for (String key : List.of("realisations", "record")) {
      if (job.has(key)) {
        notes.add(job.get(key).place().say(key + " is not used in a fit."));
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
    Counts data = atLeast(minCopies, CountsReader.read(fit.get("data"), notes), fit);
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("draws", draws);
    keys.put("keep", keep);
    keys.put("min_copies", minCopies);
    keys.put("data", data.resolved());
    resolved.put("fit", keys);
    PriorSpace space = priorSpace(fit, draws);
    return new FitJob(
        name,
        seed,
        seedDrawn,
        Recording.of(stop.clock(), List.of(stop.at())),
        space,
        draws,
        keep,
        minCopies,
        data,
        grid.columns(),
        ResolvedJson.write(resolved),
        List.copyOf(notes));
  }

  private PriorSpace priorSpace(Node fit, int draws) {
    if (grid.priors().isEmpty()) {
      throw fit.fault(
          "has nothing to estimate. Give a key of grid a prior, such as s_y = { uniform = [1, 3] }.");
    }
    PriorSpace space = new PriorSpace(grid.blocks().get(0), grid.priors());
    Feasibility feasibility = new Feasibility(stop, grid.columns(), draws, notes);
    int corners = 1 << Math.min(grid.priors().size(), PRIORS_IN_CORNERS);
    for (int corner = 0; corner < corners; corner++) {
      int bits = corner;
      feasibility.check(space.point(space.quantiles(i -> (bits >> (i % PRIORS_IN_CORNERS)) & 1)));
    }
    return space;
  }

  private Counts atLeast(int minCopies, Counts all, Node fit) {
    List<Start.Group> groups =
        all.groups().stream().filter(group -> group.yellow() + group.red() >= minCopies).toList();
    if (groups.isEmpty()) {
      throw fit.get("min_copies").fault("leaves out every cell of the data. Lower it.");
    }
    Counts data = new Counts(all.name(), all.twoTypes(), groups);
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

  private static long seed(Node node) {
    String expected = "a whole number from -2^63 to 2^63 - 1";
    BigDecimal seed = node.decimal(expected);
    if (!TypedNumbers.isWhole(seed) || seed.toBigInteger().bitLength() >= Long.SIZE) {
      throw node.mustBe(expected, "");
    }
    return seed.longValue();
  }
}
