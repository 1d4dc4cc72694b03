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
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import java.math.BigDecimal;
import java.util.List;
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

  final Section job;
  final Types types;
  final EngineChoice engine;
  final Stop stop;
  final @Nullable PosteriorDraws posterior;

  /** The default, unless the job says. */
  final int follow;

  /** Add to it. */
  final Set<String> notes;

  private final String name;
  private final long seed;
  private final String timeUnit;
  private final @Nullable Stored stored;

  /**
   * What a results folder knows of its job.
   *
   * @param stated the keys that only a migration sets, so that its tables have no column for them
   * @param firstTypeLeads whether it sets {@code cosegregation} under a rule that cannot be stated
   */
  record Stored(boolean seedDrawn, Set<ParameterKind> stated, boolean firstTypeLeads) {}

  TopLevelReader(String name, Node keys, @Nullable Stored stored, Set<String> notes) {
    this.notes = notes;
    this.name = name;
    this.stored = stored;
    job = new Section(keys, Keys.TOP);
    seed =
        job.has("seed") ? seed(job.get("seed")) : ThreadLocalRandom.current().nextLong(DRAWN_SEEDS);
    types = TypesReader.read(job.find("types"));
    job.resolve("types", types.names());
    engine = job.choice("engine", EngineChoice.AUTO);
    follow =
        job.has("follow")
            ? job.get("follow").whole(FEWEST_FOLLOWED, MOST_FOLLOWED)
            : JobBasics.DEFAULT_FOLLOW;
    if (engine != EngineChoice.SCALED && job.has("follow")) {
      notes.add(job.get("follow").say("is used only with engine = scaled."));
    }
    timeUnit = job.has("time_unit") ? job.resolve("time_unit", timeUnit(job.get("time_unit"))) : "";
    stop = readStop(job);
    posterior = job.has(PosteriorReader.KEY) ? PosteriorReader.read(job, types) : null;
  }

  Job read() {
    return job.has("fit") ? new FitReader(this).read() : new SweepReader(this).read();
  }

  /**
   * Whether it has been accepted before, perhaps by a release with other forecasts. If so, no
   * forecast may refuse it: its results must open.
   */
  boolean wasAccepted() {
    return stored != null;
  }

  /** Whether a key that is set gets a column. */
  boolean hasColumn(ParameterKind kind) {
    return stored == null || !stored.stated().contains(kind);
  }

  /** Call it last, since it holds the notes and the resolved job. */
  JobBasics basics(List<GridBlock> blocks, List<Setting> columns, int followed) {
    if (!wasAccepted()) {
      Grid.checkLets(blocks, notes);
    }
    if (!timeUnit.isEmpty()
        && posterior == null
        && columns.stream().noneMatch(own -> own.name().endsWith("doubling_time"))) {
      notes.add(
          job.get("time_unit")
              .say(
                  "only labels the times. Without grid.doubling_time, cells of rate 1 double in 0.69 %s.",
                  timeUnit));
    }
    if (engine == EngineChoice.SCALED) {
      job.resolve("follow", followed);
    }
    return new JobBasics(
        name,
        seed,
        stored == null ? !job.has("seed") : stored.seedDrawn(),
        types,
        engine,
        followed,
        timeUnit,
        columns,
        ResolvedJson.write(job),
        stored != null && stored.firstTypeLeads(),
        List.copyOf(notes));
  }

  private static Stop readStop(Section job) {
    if (!job.has("stop") || !job.get("stop").isBlock()) {
      Place place = job.block("stop").place();
      throw place.fault(
          "the job does not say when to stop. Write stop.cells = 10000 or stop.time = 8.");
    }
    Section block = job.section("stop", Keys.STOP);
    String key = block.either("cells", "time");
    Clock clock = key.equals("cells") ? Clock.CELLS : Clock.TIME;
    return new Stop(clock, block.number(key, Stop.range(clock)), block.get(key).place());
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
