package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.individual.cells.CellPopulation;
import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.population.Population;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Carries out the divisions and deaths of individual cells, under the whole model. Slots are those
 * of {@link #cells}, and rates are those of the phase in force.
 */
public final class Kernel {
  /** The most attempts of a batch. */
  public static final int MOST_ATTEMPTS = Attempts.MOST;

  /** A batch may take this share of the room that a capacity leaves, to keep its bound tight. */
  private static final double SHARE_OF_ROOM = 0.25;

  private static final int FEWEST_CROWDED_ATTEMPTS = 4;
  private static final int SPARE_ATTEMPTS = 4;

  /** Among more cells than a processor's nearer caches hold, a batch's cells are fetched ahead. */
  private static final int CACHED_CELLS = 1 << 16;

  private final PathCounts counts;
  private final boolean usesLoops;
  private final boolean keepsLineages;
  private final Cells cells;
  private final Batch batch;
  private final CellPopulation population;
  private final LawTables tables = new LawTables();
  private PhaseLaw[] laws = {};
  private int phase;
  private Lanes lanes = Lanes.of(1);
  private double standsFor = 1;
  private int attempted;
  private int[] first = new int[0];
  private int[] second = first;

  @SuppressWarnings("unused") // It keeps the compiler from dropping the reads of fetchCells.
  private int fetched;

  /** Tests can do without the loops. */
  public Kernel(PathCounts counts, boolean usesLoops, boolean keepsLineages) {
    this.counts = counts;
    this.usesLoops = usesLoops;
    this.keepsLineages = keepsLineages;
    cells = new Cells(keepsLineages);
    batch = new Batch(cells);
    population = new CellPopulation(cells, batch.watch);
  }

  public void use(Point point) {
    int phases = point.phases().size();
    lanes = Lanes.of(point.possibleTypes(phases - 1));
    laws = new PhaseLaw[phases];
    tables.reset();
    for (int index = 0; index < phases; index++) {
      Rates rates = point.phases().get(index).rates();
      laws[index] = new PhaseLaw(rates, lanes, point.possibleTypes(index), tables, batch);
    }
    first = new int[point.types().count()];
    second = first.clone();
  }

  /** Replaces all cells with these. */
  public void seed(Population founders, UniformRandomProvider random) {
    watch(List.of());
    cells.clear(lanes, first.length);
    cells.reserve((int) founders.size());
    founders.forEachState((copies, count) -> cells.add(copies, (int) count));
    batch.lineages.clear();
    batch.gaps = 0;
    batch.random = random;
    standsFor = 1;
  }

  /** {@link #findBound} must follow before any event. */
  public void enterPhase(int index) {
    phase = index;
  }

  /** Lets each cell take the room of so many. */
  public void standFor(double weight) {
    standsFor = weight;
  }

  private PhaseLaw law() {
    return laws[phase];
  }

  public Cells cells() {
    return cells;
  }

  public Population population() {
    return population;
  }

  public Lineages lineages() {
    return batch.lineages;
  }

  public boolean hasDeath() {
    return law().hasDeath;
  }

  /** Whether a rate depends on numbers of copies, and not only on the cell's class. */
  public boolean hasDose() {
    return law().rates.hasDose();
  }

  public boolean hasCapacity() {
    return law().capacity < Double.POSITIVE_INFINITY;
  }

  public double capacity() {
    return law().capacity / standsFor;
  }

  /** The factor on division rates among so many cells. */
  public double room(int size) {
    return hasCapacity() ? Batch.room(capacity(), size) : 1;
  }

  /** Of free cells, if they only ever divide into free cells at a fixed rate; else 0. */
  public double poolRate() {
    return law().poolRate;
  }

  /** Whether a cell that holds copies leaves a daughter with some in its slot. */
  public boolean keepsCopiesInPlace() {
    InheritanceShape shape = law().inheritance.shape;
    return shape.sortsDaughters() && shape.losing() == 0 && !hasDeath();
  }

  /** Fits the bound to the cells as they are. */
  public void findBound() {
    PhaseRates rates = law().rates;
    rates.reset();
    long previous = Lanes.EMPTY;
    int slot = cells.pooled() > 0 ? -1 : 0;
    for (; slot < cells.listed() && !rates.isAtCeiling(); slot++) {
      long code = slot < 0 ? Lanes.FREE : cells.code(slot);
      if (code != previous) {
        rates.admit(cells.unpack(code, first));
      }
      previous = code;
    }
  }

  /** No cell divides and dies faster than this, while there are at least so many cells. */
  public double bound(int size) {
    return law().rates.bound(room(size));
  }

  /**
   * Events by thinning (Lewis and Shedler, 1979). Every slot that a cell could occupy during a
   * batch is tried at the rate of the bound, and an attempt succeeds with the chance that brings
   * this down to the rate of the cell that is there, if any. That is exact. And since the total
   * rate stays the same for a batch, its slots can be drawn ahead and its length in time is one
   * gamma variate.
   *
   * @return the events of one batch. It ends early at the deadline, at a watched event, and when
   *     there are the fewest or the most cells.
   */
  public int thin(EventClock clock, int fewest, int most) {
    int before = cells.listed();
    batch.capacity = capacity();
    int planned = plan(before, leeway(before, fewest, most));
    double bound = bound(hasDeath() ? Math.max(1, before - planned + 1) : before);
    attempted = 0;
    if (bound == 0) {
      return 0;
    }
    batch.scale = Attempts.LEVELS / bound;
    law().thresholds.setBound(bound);
    // Slots that deaths empty are not filled again within a batch.
    int slots = (hasDeath() ? before + planned : Math.min(before + planned, most)) - 1;
    int values = Attempts.valuesOfSlot(slots);
    cells.reserve(Attempts.reach(values));
    int due = batch.clock.plan(clock, planned, bound / Attempts.chanceOfSlot(values));
    Loop loop = law().loop(batch.watch.count(), keepsLineages);
    // A look-ahead needs the mothers. They are read with the slots, or else by fetchCells.
    boolean cached = before <= CACHED_CELLS;
    int[] codes = cached && loop.lookahead() != null ? cells.ints() : null;
    batch.attempts.fill(batch.random, due, values, law().columns, codes);
    if (keepsLineages) {
      batch.lineages.reserve(due, cells.origins(), before);
      batch.clock.drawTimes();
    }
    if (!cached) {
      fetchCells(due);
    }
    boolean whole = carryOut(law(), loop, due, fewest, most);
    batch.clock.finish(clock, whole ? BatchClock.WHOLE : attempted);

    int events = cells.listed() - before + batch.gaps;
    if (batch.gaps > 0) {
      cells.closeGaps(batch.attempts.numbers, batch.gaps);
      batch.gaps = 0;
    }
    return events;
  }

  /** The fewest attempts that can take this size to a limit. */
  private int leeway(int size, int fewest, int most) {
    int upward = Math.min(most - size, MOST_ATTEMPTS);
    return hasDeath() ? Math.min(upward, size - fewest) : upward;
  }

  /** The attempts of a batch. Near a limit, some are added for those that will fail. */
  private int plan(int size, int leeway) {
    double roomy = FEWEST_CROWDED_ATTEMPTS + SHARE_OF_ROOM * Math.abs(batch.capacity - size);
    int wanted = Math.min(law().batchLength(size), leeway + leeway / 4 + SPARE_ATTEMPTS);
    return roomy < wanted ? (int) roomy : wanted;
  }

  /** Makes room for a population of this size, at once. */
  public void reserve(int size) {
    cells.reserve(Attempts.reach(Attempts.valuesOfSlot(size)));
  }

  /** Notes the attempts' mothers in a short loop, so that their waits for memory overlap. */
  private void fetchCells(int due) {
    int[] numbers = batch.attempts.numbers;
    int seen = 0;
    for (int i = 0; i < due; i++) {
      int slot = Attempts.slot(numbers, i);
      numbers[Attempts.MOTHERS + i] = (int) cells.code(slot);
      seen |= keepsLineages ? cells.origins()[slot] : 0;
    }
    fetched = seen;
  }

  /** False if a limit, a watched event or a rise of the bound has cut the batch short. */
  private boolean carryOut(PhaseLaw law, Loop loop, int due, int fewest, int most) {
    if (usesLoops && loop.lookahead() != null) {
      loop.lookahead().workOut(batch, law, due);
    }
    int plain = 0;
    int leeway = leeway(cells.listed(), fewest, most);
    boolean whole = true;
    while (attempted < due && whole) {
      int end = Math.min(due, attempted + leeway);
      attempted = usesLoops ? loop.run(batch, law, attempted, end) : attempted;
      if (attempted < end && !batch.watch.holds()) {
        whole = resolve(law, attempted);
        attempted++;
        plain++;
      }
      leeway = leeway(cells.listed() - batch.gaps, fewest, most);
      whole &= leeway > 0 && !batch.watch.holds();
    }
    counts.add(EventPath.LOOP, attempted - plain);
    counts.add(EventPath.PLAIN, plain);
    return whole;
  }

  /** The attempts of the latest batch. */
  public int attempted() {
    return attempted;
  }

  /** What an attempt does. False if the bound has had to rise. */
  private boolean resolve(PhaseLaw law, int attempt) {
    int slot = Attempts.slot(batch.attempts.numbers, attempt);
    if (cells.code(slot) == Lanes.EMPTY) {
      return true;
    }
    cells.unpack(cells.code(slot), first);
    double division = law.rates.division(first) * room(cells.listed() - batch.gaps);
    double divides = division * batch.scale;
    double happens = hasDeath() ? (division + law.rates.death(first)) * batch.scale : divides;
    law.learn(cells.code(slot));
    double level = Attempts.level(batch.attempts.numbers, attempt);
    level +=
        isUndecided(level, divides) || isUndecided(level, happens) ? batch.random.nextDouble() : 0;
    if (level < divides) {
      cells.setListed(cells.listed() + 1);
      return divide(slot, slot, cells.listed() - 1, attempt, batch.clock.times()[attempt]);
    }
    if (level < happens) {
      die(slot);
      cells.set(slot, Lanes.EMPTY);
      batch.attempts.numbers[batch.gaps++] = slot;
    }
    return true;
  }

  /** Whether it takes more than the whole part of a uniform number to compare it with a limit. */
  static boolean isUndecided(double whole, double limit) {
    return whole < limit && limit < whole + 1;
  }

  /** Before any effect of a capacity. */
  public double divisionRate(int slot) {
    return law().rates.division(cells.unpack(cells.code(slot), first));
  }

  public double deathRate(int slot) {
    return hasDeath() ? law().rates.death(cells.unpack(cells.code(slot), first)) : 0;
  }

  /** Puts the daughters in two empty slots side by side. The caller removes the mother. */
  public void divide(int mother, int daughters, double now) {
    if (keepsLineages) {
      batch.lineages.reserve(1, cells.origins(), cells.listed());
    }
    batch.attempts.fill(batch.random, 1, 1, law().columns, null);
    cells.unpack(cells.code(mother), first);
    divide(mother, daughters, daughters + 1, 0, now);
  }

  /** The mother's copies are in {@link #first}. False if the bound has had to rise. */
  private boolean divide(int mother, int firstSlot, int secondSlot, int attempt, double now) {
    PhaseLaw law = law();
    law.inheritance.divide(first, second, attempt);
    die(mother);
    if (keepsLineages) {
      int node = batch.lineages.add(cells.origins()[mother], now);
      cells.origins()[firstSlot] = node;
      cells.origins()[secondSlot] = node;
    }
    boolean covered = bear(law, first, firstSlot);
    return bear(law, second, secondSlot) && covered;
  }

  private boolean bear(PhaseLaw law, int[] copies, int slot) {
    long code = cells.pack(copies);
    cells.set(slot, code);
    if (batch.watch.count() > 0) {
      batch.watch.add(cells.classOf(code), 1);
    }
    if (law.rates.isAtCeiling()) {
      return true;
    }
    boolean covered = !law.rates.admit(copies);
    law.learn(code);
    return covered;
  }

  /** Takes note that a cell is gone. The caller removes it. */
  public void die(int slot) {
    if (batch.watch.count() > 0) {
      batch.watch.add(cells.classOf(cells.code(slot)), -1);
    }
    cells.release(cells.code(slot));
  }

  /** Sets the events at which growth is to pause. */
  public void watch(List<Event> events) {
    batch.watch.watch(events, population);
  }

  public boolean watchedEventHolds() {
    return batch.watch.holds();
  }
}
