package ecdnasweep.engine.individual;

import ecdnasweep.engine.EventClock;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Events by thinning. Every slot that a cell could occupy during a batch is tried at the rate of
 * the fastest cell, and an attempt succeeds with the chance that brings this down to the rate of
 * the cell that is there, if any. That is exact. And since the total rate stays the same for a
 * batch, its slots can be drawn ahead and its length in time is one gamma variate.
 */
final class Thinning {
  private final PackedCells cells;
  private final PathCounts counts;
  private final boolean fastLoops;
  private final ThinningLoops batch;
  private final DivisionDraw division = new DivisionDraw();
  private int attempted;

  Thinning(PackedCells cells, PathCounts counts, boolean fastLoops) {
    this.cells = cells;
    this.counts = counts;
    this.fastLoops = fastLoops;
    batch = new ThinningLoops(cells);
  }

  /** Runs one batch, which passes neither the size nor the deadline. Returns its events. */
  int step(RateTables tables, UniformRandomProvider random, EventClock clock, int sizeLimit) {
    int before = cells.listed();
    // Longer batches try more empty slots, and shorter ones spend more on setting out.
    int planned =
        Math.min(Math.min(4 * (int) Math.sqrt(before), Attempts.MOST), sizeLimit - before);
    int slots = before + planned - 1;
    cells.reserve(Attempts.reach(slots));
    attempted = clock.await(planned, tables.bound() / Attempts.chanceOfSlot(slots));
    batch.attempts.fill(random, attempted, slots);
    batch.attempts.fillSwitches(random, attempted * DivisionDraw.switchPairs(tables));
    if (fastLoops && tables.path() == EventPath.SWITCHING) {
      Lookahead.run(tables, cells.codes(), batch.attempts.numbers, attempted);
    }

    int plain = 0;
    for (int i = 0; i < attempted; i++) {
      i = fastLoops ? batch.run(tables, i, attempted) : i;
      if (i < attempted) {
        resolve(tables, random, i);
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

  /** The attempts of the latest batch. */
  int attempted() {
    return attempted;
  }

  /** What an attempt does. The loops of {@link ThinningLoops} are shortcuts to the same result. */
  private void resolve(RateTables tables, UniformRandomProvider random, int index) {
    int[] numbers = batch.attempts.numbers;
    int slot = Attempts.slot(numbers, index);
    if (cells.codes()[slot] == PackedCells.EMPTY) {
      return;
    }
    int yellow = cells.yellow(slot);
    int red = cells.red(slot);
    tables.learn(yellow + red);
    double divisionRate = tables.divisionRate(yellow, red);
    double divides = tables.levels(divisionRate);
    double happens = tables.levels(divisionRate + tables.deathRate(yellow, red));
    int draw = Attempts.draw(numbers, index);
    int whole = Attempts.level(draw);
    // The level's further digits are drawn only when they matter.
    double level =
        whole == (int) divides || whole == (int) happens ? whole + random.nextDouble() : whole;
    if (level < divides) {
      int switches = Attempts.switches(numbers, index);
      int secondSwitches = Attempts.switches(numbers, attempted + index);
      division.draw(tables, random, yellow, red, draw, switches, secondSwitches);
      cells.set(slot, division.firstYellow, division.firstRed);
      cells.add(division.secondYellow, division.secondRed);
    } else if (level < happens) {
      cells.codes()[slot] = PackedCells.EMPTY;
      batch.gaps[batch.gapCount++] = slot;
    }
  }
}
