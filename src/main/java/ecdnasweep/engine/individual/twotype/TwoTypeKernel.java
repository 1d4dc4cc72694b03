package ecdnasweep.engine.individual.twotype;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.engine.individual.kernel.Kernel;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The paper's model and what {@link TwoTypeRates} adds to it, with a loop for each family of rates.
 * What it draws, and in which order, is fixed: released jobs keep their values for a seed.
 */
public final class TwoTypeKernel implements Kernel {
  private final PackedCells cells = new PackedCells();
  private final PackedPopulation population = new PackedPopulation(cells);
  private final ThinningLoops batch = new ThinningLoops(cells);
  private final DivisionDraw division = new DivisionDraw();
  private final List<RateTables> phases = new ArrayList<>(List.of(new RateTables()));
  private final PathCounts counts;
  private final boolean fastLoops;
  private RateTables tables = phases.get(0);
  private int attempted;

  public TwoTypeKernel(PathCounts counts, boolean fastLoops) {
    this.counts = counts;
    this.fastLoops = fastLoops;
  }

  public static boolean covers(Point point) {
    return IntStream.range(0, point.phases().size())
        .allMatch(i -> RateTables.serve(point.phases().get(i).rates(), point.possibleTypes(i)));
  }

  @Override
  public void use(Point point) {
    int possible = 0;
    for (int i = 0; i < point.phases().size(); i++) {
      if (i == phases.size()) {
        phases.add(new RateTables());
      }
      possible = point.possibleTypes(i);
      phases.get(i).use(TwoTypeRates.of(point.phases().get(i)), possible);
    }
    population.use(point.types().count(), (possible & 2) != 0);
  }

  @Override
  public void seed(Population founders) {
    cells.clear();
    founders.forEachState(
        (copies, count) -> cells.add(copies[0], copies.length > 1 ? copies[1] : 0, (int) count));
  }

  @Override
  public void enterPhase(int phase) {
    tables = phases.get(phase);
  }

  @Override
  public PackedCells cells() {
    return cells;
  }

  @Override
  public Population population() {
    return population;
  }

  @Override
  public double bound(int size) {
    return tables.bound();
  }

  @Override
  public int thin(UniformRandomProvider random, EventClock clock, int most) {
    int before = cells.listed();
    int slots = before + most - 1;
    cells.reserve(Attempts.reach(slots));
    attempted = clock.await(most, tables.bound() / Attempts.chanceOfSlot(slots));
    batch.attempts.fill(random, attempted, slots);
    batch.attempts.fillSwitches(random, attempted * DivisionDraw.switchPairs(tables));
    if (fastLoops && tables.path() == EventPath.SWITCHING) {
      Lookahead.run(tables, cells.codes(), batch.attempts.numbers, attempted);
    }

    int plain = 0;
    for (int i = 0; i < attempted; i++) {
      i = fastLoops ? batch.run(tables, i, attempted) : i;
      if (i < attempted) {
        resolve(random, i);
        plain++;
      }
    }
    counts.add(tables.path(), attempted - plain);
    counts.add(EventPath.PLAIN, plain);

    int events = cells.listed() - before + batch.gapCount;
    cells.closeGaps(batch.gaps, batch.gapCount);
    batch.gapCount = 0;
    return events;
  }

  @Override
  public int attempted() {
    return attempted;
  }

  /** What an attempt does. The loops of {@link ThinningLoops} are shortcuts to the same result. */
  private void resolve(UniformRandomProvider random, int index) {
    int[] numbers = batch.attempts.numbers;
    int slot = Attempts.slot(numbers, index);
    if (cells.isEmpty(slot)) {
      return;
    }
    int yellow = cells.yellow(slot);
    int red = cells.red(slot);
    tables.learn(yellow + red);
    double divisionRate = tables.divisionRate(yellow, red);
    double divides = tables.levels(divisionRate);
    double happens = tables.levels(divisionRate + tables.deathRate(yellow, red));
    int draw = Attempts.draw(numbers, index);
    double level = Attempts.level(draw, divides, happens, random);
    if (level < divides) {
      int switches = Attempts.switches(numbers, index);
      int secondSwitches = Attempts.switches(numbers, attempted + index);
      division.draw(tables, random, yellow, red, draw, switches, secondSwitches);
      cells.set(slot, division.firstYellow, division.firstRed);
      cells.add(division.secondYellow, division.secondRed);
    } else if (level < happens) {
      cells.erase(slot);
      batch.gaps[batch.gapCount++] = slot;
    }
  }

  @Override
  public double divisionRate(int slot) {
    tables.learn(cells.total(slot));
    return tables.divisionRate(cells.yellow(slot), cells.red(slot));
  }

  @Override
  public double deathRate(int slot) {
    return tables.deathRate(cells.yellow(slot), cells.red(slot));
  }

  @Override
  public void divide(int mother, int daughters, UniformRandomProvider random, double now) {
    long word = random.nextLong();
    int yellow = cells.yellow(mother);
    int red = cells.red(mother);
    division.draw(tables, random, yellow, red, (int) word, (int) (word >> 20), (int) (word >> 40));
    cells.set(daughters, division.firstYellow, division.firstRed);
    cells.set(daughters + 1, division.secondYellow, division.secondRed);
  }

  @Override
  public void die(int slot) {}

  @Override
  public void watch(List<Event> events) {
    if (!events.isEmpty()) {
      throw new IllegalArgumentException("the engine's recording does not have " + events);
    }
  }

  @Override
  public boolean watchedEventHolds() {
    return false;
  }
}
