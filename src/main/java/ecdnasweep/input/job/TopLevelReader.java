package ecdnasweep.input.job;

import ecdnasweep.design.GridBlock;
import ecdnasweep.design.PosteriorDraws;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Job;
import ecdnasweep.job.JobBasics;
import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Types;
import ecdnasweep.text.TypedNumbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Reads the keys that a sweep and a fit share, and gathers the notes and the resolved job. */
final class TopLevelReader {
  /** Short enough to type, and exact in every reader of JSON. */
  private static final long DRAWN_SEEDS = 1_000_000_000_000L;

  private static final int LONGEST_UNIT = 30;
  private static final int FEWEST_FOLLOWED = 100;
  private static final int MOST_FOLLOWED = 10_000_000;

  private final String name;
  private final Node job;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final List<GridBlock> blocks = new ArrayList<>();
  private final long seed;
  private final boolean seedDrawn;
  private final boolean accepted;
  private final @Nullable EarlierJob earlier;
  private final Types types;
  private final EngineChoice engine;
  private final int follow;
  private final String timeUnit;
  private final Stop stop;
  private final @Nullable PosteriorDraws posterior;

  private TopLevelReader(
      String name, Node job, boolean seedDrawn, boolean accepted, @Nullable EarlierJob earlier) {
    this.earlier = earlier;
    this.accepted = accepted;
    job.allow(Keys.TOP);
    this.name = name;
    this.job = job;
    this.seedDrawn = seedDrawn;
    seed =
        job.has("seed") ? seed(job.get("seed")) : ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
    types = TypesReader.read(job.find("types"));
    engine = job.has("engine") ? job.get("engine").choice(EngineChoice.class) : EngineChoice.AUTO;
    follow = job.whole("follow", FEWEST_FOLLOWED, MOST_FOLLOWED, 0);
    timeUnit = job.has("time_unit") ? timeUnit(job.get("time_unit")) : "";
    stop = readStop();
    resolved.put("types", types.names());
    resolved.put("engine", engine);
    if (engine == EngineChoice.SCALED) {
      resolved.put("follow", follow > 0 ? follow : JobBasics.DEFAULT_FOLLOW);
    } else if (follow > 0) {
      notes.add(job.get("follow").place().say("follow is used only with engine = scaled."));
    }
    if (!timeUnit.isEmpty()) {
      resolved.put("time_unit", timeUnit);
    }
    resolved.put("stop", Map.of(stop.key(), stop.at()));
    posterior = job.has(PosteriorReader.KEY) ? readPosterior() : null;
  }

  private PosteriorDraws readPosterior() {
    Node block = job.get(PosteriorReader.KEY);
    if (job.has("fit")) {
      throw block.fault("makes a prediction from a fit, and cannot go with a fit block. Keep one.");
    }
    PosteriorReader reader = new PosteriorReader(block, types);
    resolved.put(PosteriorReader.KEY, reader.resolved());
    return reader.posterior();
  }

  static Job read(String name, Node job, String results) {
    Set<String> notes = new LinkedHashSet<>();
    Node whole = FitDraws.putInto(job, results, notes);
    TopLevelReader top = new TopLevelReader(name, whole, !job.has("seed"), false, null);
    top.notes.addAll(notes);
    return top.read();
  }

  /** Reads a job that has been accepted before, perhaps by a release with other forecasts. */
  static Job readAccepted(String name, Node job, boolean seedDrawn, @Nullable EarlierJob earlier) {
    return new TopLevelReader(name, job, seedDrawn, true, earlier).read();
  }

  private Job read() {
    return job.has("fit") ? FitReader.read(this) : SweepReader.read(this);
  }

  /** If so, no forecast may refuse it: its results must open. */
  boolean wasAccepted() {
    return accepted;
  }

  /** Whether a key that is set gets a column. One that only a migration sets has none. */
  boolean hasColumn(ParameterKind kind) {
    return earlier == null || !earlier.stated().contains(kind);
  }

  Node job() {
    return job;
  }

  Types types() {
    return types;
  }

  EngineChoice engine() {
    return engine;
  }

  @Nullable PosteriorDraws posterior() {
    return posterior;
  }

  /** 0 if the job does not say. */
  int follow() {
    return follow;
  }

  Stop stop() {
    return stop;
  }

  /** Add to it. */
  Set<String> notes() {
    return notes;
  }

  /** Adds a key to the resolved job: maps, lists, numbers, flags, enums and text. */
  void resolve(String key, Object value) {
    resolved.put(key, value);
  }

  /** Takes note of a block of the grid, under any model and culture. */
  void add(GridBlock block) {
    blocks.add(block);
  }

  /** Call it last, since it holds the notes and the resolved job. */
  JobBasics basics(List<PointColumn> columns) {
    if (!accepted) {
      UnusedLets.check(blocks, notes);
    }
    if (!timeUnit.isEmpty()
        && posterior == null
        && columns.stream()
            .noneMatch(column -> column.name().endsWith(ParameterKind.DOUBLING_TIME.key()))) {
      notes.add(
          job.get("time_unit")
              .place()
              .say(
                  "time_unit only labels the times. Without grid.doubling_time, cells of rate 1 double in 0.69 %s."
                      .formatted(timeUnit)));
    }
    return new JobBasics(
        name,
        seed,
        seedDrawn,
        types,
        engine,
        follow,
        timeUnit,
        columns,
        ResolvedJson.write(resolved),
        earlier != null && earlier.firstTypeLeads(),
        List.copyOf(notes));
  }

  private Stop readStop() {
    Node block = job.find("stop");
    if (block == null) {
      throw job.place()
          .atLine(0)
          .fault("the job does not say when to stop. Add stop.cells = 10000 or stop.time = 8.");
    }
    if (!block.isBlock()) {
      throw block.fault("needs a size or a time. Write stop.cells = 10000 or stop.time = 8.");
    }
    block.allow(Keys.STOP);
    Node at = block.get(block.either("cells", "time"));
    Clock clock = block.has("cells") ? Clock.CELLS : Clock.TIME;
    return new Stop(clock, at.number(Stop.range(clock)), at.place());
  }

  private static String timeUnit(Node node) {
    if (!node.text().matches("\\p{L}[\\p{L}\\p{M} .-]{0," + LONGEST_UNIT + "}")) {
      throw node.mustBe("a word such as days", " The doubling time goes in grid.doubling_time.");
    }
    return node.text();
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
