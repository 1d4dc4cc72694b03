package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.model.Rates;
import ecdnasweep.random.LawTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What cells do during one phase, in the forms that the {@link Kernel} and its loops need. */
final class PhaseLaw {
  /** A slower pool would save nothing, and its times could overflow. */
  private static final double SLOWEST_POOL = 1e-9;

  private static final int FIRST_REACH = 64;
  private static final int STRIDE = 64;

  final PhaseRates rates;
  final Inheritance inheritance;
  final Thresholds thresholds;
  final boolean hasDeath;

  /** Infinite if there is none. */
  final double capacity;

  /** Of free cells, if they only ever divide into free cells at a fixed rate; else 0. */
  final double poolRate;

  /** Of {@link Attempts}. */
  final int columns;

  /** The bits of a code for which some table has no room. So the loops need check no index. */
  long tooMany;

  private final Lanes lanes;
  private final boolean mayLookAhead;
  private int reach;

  // The latest loops without and with a guard.
  private final @Nullable Loop[] loops = new Loop[2];
  private int watched;

  /** The third argument has a bit for each type that cells can hold by the end of the phase. */
  PhaseLaw(Rates model, Lanes lanes, int possible, LawTables tables, Batch batch) {
    this.lanes = lanes;
    rates = new PhaseRates(model, lanes, possible);
    inheritance = new Inheritance(model, lanes, possible, tables, batch);
    capacity = model.capacity();
    thresholds = new Thresholds(rates, lanes, capacity < Double.POSITIVE_INFINITY);
    hasDeath = rates.hasDeath();
    columns = Attempts.columns(lanes.width(), inheritance.shape.rounds());
    mayLookAhead = lanes.width() == 2 && !inheritance.shape.onlySplitsFairly(0b11);
    int[] free = new int[model.types()];
    double division = rates.divisionTable().value(free);
    boolean yule =
        Rates.isRate(division)
            && division >= SLOWEST_POOL
            && rates.deathTable().value(free) == 0
            && inheritance.shape.gaining() == 0
            && capacity == Double.POSITIVE_INFINITY;
    poolRate = yule ? division : 0;
    reach(FIRST_REACH);
  }

  /** The loops take cells with fewer copies of each type than this. */
  static int mostReach(Lanes lanes) {
    return Math.min(LawTable.ROWS / 2, lanes.most() + 1);
  }

  /**
   * Among so many cells. Longer batches try more empty slots, and shorter ones spend more on
   * setting out. With a {@link Lookahead}, longer ones also have more clashes, and whole multiples
   * of a vector loop's stride end faster.
   */
  int batchLength(int cells) {
    int root = (int) Math.sqrt(cells);
    int length = mayLookAhead && root >= 16 ? (7 * root / 2 + STRIDE / 2) & -STRIDE : 5 * root;
    return Math.min(length, Attempts.MOST);
  }

  private void reach(int copies) {
    reach = copies;
    tooMany = lanes.beyond(copies);
    inheritance.reserve(copies);
    thresholds.reserve(copies);
  }

  /** Extends the tables to a cell whose rates are known, so that the loops take the next such. */
  void learn(long code) {
    if ((code & lanes.beyond(mostReach(lanes))) == 0) {
      while ((code & tooMany) != 0) {
        reach(2 * reach);
      }
      thresholds.learn(code);
    }
  }

  /** The loop for the bound as it is, and for so many watched events. */
  Loop loop(int events, boolean lineages) {
    boolean guarded = !rates.isAtCeiling() && !thresholds.coverAllDaughters();
    if (watched != events) {
      watched = events;
      Arrays.fill(loops, null);
    }
    Loop loop = loops[guarded ? 1 : 0];
    if (loop == null) {
      RateNode key = thresholds.key();
      RateShape shape =
          new RateShape(
              lanes,
              key != null,
              key != null ? key : rates.divisionTable().root(),
              !hasDeath ? null : key != null ? key : rates.deathTable().root(),
              guarded,
              capacity < Double.POSITIVE_INFINITY);
      loop = new LoopShape(shape, inheritance.shape, events, lineages).loop();
      loops[guarded ? 1 : 0] = loop;
    }
    return loop;
  }
}
