package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The whole model: one to six types with every key, watched events and lineages. */
final class GeneralKernel implements Kernel {
  /**
   * A batch may take this share of the room that a capacity leaves, which keeps its bound tight.
   */
  private static final double SHARE_OF_ROOM = 0.25;

  private static final int FEWEST_CROWDED_ATTEMPTS = 4;

  private record PhaseLaw(CellRates rates, Inheritance inheritance) {}

  private final PathCounts counts;
  private final boolean fastLoops;
  private final LaneCells cells;
  private final @Nullable Lineages lineages;
  private final EventWatch watch = new EventWatch();
  private final LanePopulation population;
  private final ChanceTables chances = new ChanceTables();
  private final Attempts attempts = new Attempts();
  private final BatchClock batchClock = new BatchClock();
  private final List<PhaseLaw> phases = new ArrayList<>();

  /** The slots that the deaths of a batch have emptied. */
  private final int[] gaps = new int[Attempts.MOST + 1];

  private int gapCount;
  private int phase;
  private int attempted;
  private int[] mother = new int[0];
  private int[] first = mother;
  private int[] second = mother;

  GeneralKernel(PathCounts counts, boolean fastLoops, boolean keepsLineages) {
    this.counts = counts;
    this.fastLoops = fastLoops;
    cells = new LaneCells(keepsLineages);
    lineages = keepsLineages ? new Lineages() : null;
    population = new LanePopulation(cells, watch);
  }

  @Override
  public void use(Point point) {
    phases.clear();
    chances.reset();
    for (int index = 0; index < point.phases().size(); index++) {
      Rates rates = point.phases().get(index).rates();
      int possible = point.possibleTypes(index);
      phases.add(
          new PhaseLaw(new CellRates(rates, possible), new Inheritance(rates, possible, chances)));
    }
    mother = new int[point.types().count()];
    first = mother.clone();
    second = mother.clone();
  }

  @Override
  public void seed(Population founders) {
    watch.clear();
    cells.clear(new Lanes(mother.length));
    founders.forEachState((copies, count) -> cells.add(copies, (int) count));
    if (lineages != null) {
      lineages.clear();
    }
  }

  @Override
  public void enterPhase(int index) {
    phase = index;
  }

  private CellRates rates() {
    return phases.get(phase).rates();
  }

  @Override
  public CellSlots cells() {
    return cells;
  }

  @Override
  public Population population() {
    return population;
  }

  @Override
  public double bound(int size) {
    return rates().bound(size);
  }

  @Override
  public int thin(UniformRandomProvider random, EventClock clock, int most) {
    int before = cells.listed();
    PhaseTraits traits = rates().traits();
    double roomy = FEWEST_CROWDED_ATTEMPTS + SHARE_OF_ROOM * Math.abs(traits.capacity() - before);
    int planned = (int) Math.min(most, roomy);
    double bound = bound(traits.hasDeath() ? before - planned + 1 : before);
    attempted = 0;
    if (bound == 0) {
      return 0;
    }
    int slots = before + planned - 1;
    cells.reserve(Attempts.reach(slots));
    int due = batchClock.plan(clock, planned, bound / Attempts.chanceOfSlot(slots));
    attempts.fill(random, due, slots);
    if (lineages != null) {
      lineages.reserve(due, cells.origins(), before);
      batchClock.drawTimes();
    }
    for (; attempted < due && !watch.holds(); attempted++) {
      resolve(random, attempted, bound);
    }
    counts.add(EventPath.PLAIN, attempted);
    batchClock.finish(clock, watch.holds() ? attempted : BatchClock.WHOLE);

    int events = cells.listed() - before + gapCount;
    cells.closeGaps(gaps, gapCount);
    gapCount = 0;
    return events;
  }

  @Override
  public int attempted() {
    return attempted;
  }

  /** What an attempt does. */
  private void resolve(UniformRandomProvider random, int index, double bound) {
    int slot = Attempts.slot(attempts.numbers, index);
    if (cells.isEmpty(slot)) {
      return;
    }
    double division = rates().traits().room(cells.listed() - gapCount) * divisionRate(slot);
    double divides = division / bound * Attempts.LEVELS;
    double happens = (division + deathRate(slot)) / bound * Attempts.LEVELS;
    double level = Attempts.level(Attempts.draw(attempts.numbers, index), divides, happens, random);
    if (level < divides) {
      divide(slot, slot, cells.listed(), random, batchClock.times()[index]);
      cells.setListed(cells.listed() + 1);
    } else if (level < happens) {
      die(slot);
      cells.erase(slot);
      gaps[gapCount++] = slot;
    }
  }

  @Override
  public double divisionRate(int slot) {
    return rates().division(cells, cells.codes()[slot]);
  }

  @Override
  public double deathRate(int slot) {
    return rates().death(cells, cells.codes()[slot]);
  }

  @Override
  public void divide(int slot, int daughters, UniformRandomProvider random, double now) {
    if (lineages != null) {
      lineages.reserve(1, cells.origins(), cells.listed());
    }
    divide(slot, daughters, daughters + 1, random, now);
  }

  private void divide(
      int slot, int firstSlot, int secondSlot, UniformRandomProvider random, double now) {
    long[] codes = cells.codes();
    cells.unpack(codes[slot], mother);
    phases.get(phase).inheritance().divide(mother, first, second, random);
    die(slot);
    codes[firstSlot] = cells.pack(first);
    codes[secondSlot] = cells.pack(second);
    watch.add(cells.classOf(codes[firstSlot]), 1);
    watch.add(cells.classOf(codes[secondSlot]), 1);
    if (lineages != null) {
      int node = lineages.add(cells.origins()[slot], now);
      cells.origins()[firstSlot] = node;
      cells.origins()[secondSlot] = node;
    }
  }

  @Override
  public void die(int slot) {
    long code = cells.codes()[slot];
    watch.add(cells.classOf(code), -1);
    cells.release(code);
  }

  @Override
  public void watch(List<Event> events) {
    watch.watch(events, population);
  }

  @Override
  public boolean watchedEventHolds() {
    return watch.holds();
  }

  /** As {@link Engine#genealogy}. */
  Genealogy genealogy(int wanted, double now, double timeScale, UniformRandomProvider random) {
    Objects.requireNonNull(lineages, "the engine's recording asks for no trees");
    CellGroups sample = new CellGroups(mother.length);
    int[] origins = new int[Math.min(wanted, cells.size())];
    IntConsumer take =
        slot -> {
          origins[(int) sample.size()] = cells.origins()[slot];
          cells.unpack(cells.codes()[slot], mother);
          sample.add(mother, 1);
        };
    new CellSampler().take(cells, wanted, 0, random, take);
    Lineages tree = lineages.of(origins, origins.length);
    return new Genealogy(sample, Newick.of(tree, origins, now, timeScale));
  }
}
