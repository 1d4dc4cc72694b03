package ecdnasweep.engine.individual.twotype;

import static ecdnasweep.engine.individual.kernel.Attempts.draw;
import static ecdnasweep.engine.individual.kernel.Attempts.level;
import static ecdnasweep.engine.individual.kernel.Attempts.redBucket;
import static ecdnasweep.engine.individual.kernel.Attempts.slot;
import static ecdnasweep.engine.individual.kernel.Attempts.switches;
import static ecdnasweep.engine.individual.kernel.Attempts.yellowBucket;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.TOO_MANY;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.fair;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.halved;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.kind;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.pair;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.red;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.surplus;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.switched;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.threshold;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.tooMany;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.total;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.turnedRed;
import static ecdnasweep.engine.individual.twotype.CodeArithmetic.yellow;
import static ecdnasweep.engine.individual.twotype.PackedCells.LIVE;
import static ecdnasweep.random.BinomialTable.FAIR_BIAS;
import static ecdnasweep.random.BinomialTable.UNDECIDED;

import ecdnasweep.engine.individual.kernel.Attempts;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * The hot loops. Each carries out attempts just as {@link TwoTypeKernel} would, with table look-ups
 * and masks in place of branches that a processor cannot predict. It returns the index of the first
 * attempt that needs more than that, or the end.
 *
 * <p>The loops repeat each other on purpose: each leaves out what its rates do not need. They hold
 * no call, so that their variables stay in registers.
 */
final class ThinningLoops {
  /**
   * In the order of {@link EventPath}. The compiler does not inline through a handle from an array,
   * and a loop that is inlined has to share its registers, which costs up to half its speed.
   */
  private static final MethodHandle[] LOOPS = {
    loop("oneType"),
    loop("oneTypeWithDeath"),
    loop("twoTypes"),
    loop("switching"),
    loop("extended"),
    loop("cosegregation")
  };

  final Attempts attempts = new Attempts(Lookahead.END);

  /** The slots that deaths have emptied. */
  final int[] gaps = new int[Attempts.MOST + 1];

  int gapCount;

  private final PackedCells cells;

  ThinningLoops(PackedCells cells) {
    this.cells = cells;
  }

  int run(RateTables tables, int from, int end) {
    try {
      return (int) LOOPS[tables.path().ordinal()].invokeExact(this, tables, from, end);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("no loop throws a checked exception", e);
    }
  }

  private static MethodHandle loop(String name) {
    MethodType type = MethodType.methodType(int.class, RateTables.class, int.class, int.class);
    try {
      return MethodHandles.lookup().findVirtual(ThinningLoops.class, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("there is no loop " + name, e);
    }
  }

  int oneType(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    int known = 2 * tables.knownCopies();
    int size = cells.listed();
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int draw = draw(numbers, i);
      int code = codes[slot];
      int index = Integer.rotateLeft(code, 1);
      if (index >= known) {
        break;
      }
      int margin = level(draw) - threshold(thresholds, index);
      int split = fair(code << 1, yellowBucket(draw));
      if (margin == 0 || split == UNDECIDED) {
        break;
      }
      int divides = margin >> 31;
      int surplus = (split - FAIR_BIAS) & divides;
      codes[slot] = code + surplus;
      codes[size] = (code & divides) - surplus;
      size -= divides;
    }
    cells.setListed(size);
    return i;
  }

  int oneTypeWithDeath(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    int known = 2 * tables.knownCopies();
    int size = cells.listed();
    int dead = gapCount;
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int draw = draw(numbers, i);
      int code = codes[slot];
      int index = Integer.rotateLeft(code, 1);
      if (index >= known) {
        break;
      }
      int threshold = threshold(thresholds, index);
      int margin = level(draw) - (threshold & 0xffff);
      int deathMargin = margin - (threshold >>> 16);
      int split = fair(code << 1, yellowBucket(draw));
      if (margin == 0 || deathMargin == 0 || split == UNDECIDED) {
        break;
      }
      int divides = margin >> 31;
      int dies = (deathMargin >> 31) ^ divides;
      int surplus = (split - FAIR_BIAS) & divides;
      codes[slot] = (code + surplus) & ~dies;
      codes[size] = (code & divides) - surplus;
      size -= divides;
      gaps[dead] = slot;
      dead -= dies;
    }
    cells.setListed(size);
    gapCount = dead;
    return i;
  }

  int twoTypes(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    int size = cells.listed();
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int draw = draw(numbers, i);
      int code = codes[slot];
      int margin = level(draw) - threshold(thresholds, kind(code));
      int doubled = code << 1;
      int yellowSplit = fair(yellow(doubled), yellowBucket(draw));
      int redSplit = fair(red(doubled), redBucket(draw));
      if ((code & TOO_MANY) != 0
          || margin == 0
          || yellowSplit == UNDECIDED
          || redSplit == UNDECIDED) {
        break;
      }
      int divides = margin >> 31;
      int surplus = surplus(pair(yellowSplit, redSplit)) & divides;
      codes[slot] = code + surplus;
      codes[size] = (code & divides) - surplus;
      size -= divides;
    }
    cells.setListed(size);
    return i;
  }

  int switching(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    byte[] toRed = tables.yellowSwitches().entries();
    byte[] toYellow = tables.redSwitches().entries();
    int tooMany = tooMany(toRed, toYellow);
    int size = cells.listed();
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int code = codes[slot];
      while (code == Lookahead.mother(numbers, i)) {
        int second = Lookahead.second(numbers, i);
        codes[slot] = Lookahead.first(numbers, i);
        codes[size] = second;
        size -= second >> 31;
        if (++i == end) {
          cells.setListed(size);
          return i;
        }
        slot = slot(numbers, i);
        code = codes[slot];
      }
      int doubled = code << 1;
      int lost = switched(toRed, yellow(doubled), yellowBucket(switches(numbers, i)));
      int gained = switched(toYellow, red(doubled), redBucket(switches(numbers, i)));
      if ((code & tooMany) != 0 || lost == UNDECIDED || gained == UNDECIDED) {
        break;
      }
      doubled += turnedRed(lost - gained);
      int draw = draw(numbers, i);
      int margin = level(draw) - threshold(thresholds, kind(code));
      int yellowSplit = fair(yellow(doubled), yellowBucket(draw));
      int redSplit = fair(red(doubled), redBucket(draw));
      if (margin == 0 || yellowSplit == UNDECIDED || redSplit == UNDECIDED) {
        break;
      }
      int divides = margin >> 31;
      int first = halved(doubled) + surplus(pair(yellowSplit, redSplit));
      codes[slot] = code ^ ((code ^ first) & divides);
      codes[size] = (doubled - first) & divides;
      size -= divides;
    }
    cells.setListed(size);
    return i;
  }

  int extended(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    byte[] toRed = tables.yellowSwitches().entries();
    byte[] toYellow = tables.redSwitches().entries();
    boolean switching = DivisionDraw.switchPairs(tables) > 0;
    int tooMany = switching ? tooMany(toRed, toYellow) : TOO_MANY;
    int known = tables.knownCopies();
    int dosed = tables.dosedHalves();
    int size = cells.listed();
    int dead = gapCount;
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int code = codes[slot];
      int doubled = code << 1;
      int copies = total(doubled & dosed) >> 1;
      if ((code & tooMany) != 0 || copies >= known) {
        break;
      }
      if (switching) {
        int lost = switched(toRed, yellow(doubled), yellowBucket(switches(numbers, i)));
        int gained = switched(toYellow, red(doubled), redBucket(switches(numbers, i)));
        if (lost == UNDECIDED || gained == UNDECIDED) {
          break;
        }
        doubled += turnedRed(lost - gained);
      }
      int draw = draw(numbers, i);
      int threshold = threshold(thresholds, 8 * copies + kind(code));
      int margin = level(draw) - (threshold & 0xffff);
      int deathMargin = margin - (threshold >>> 16);
      int yellowSplit = fair(yellow(doubled), yellowBucket(draw));
      int redSplit = fair(red(doubled), redBucket(draw));
      if (margin == 0 || deathMargin == 0 || yellowSplit == UNDECIDED || redSplit == UNDECIDED) {
        break;
      }
      int divides = margin >> 31;
      int happens = deathMargin >> 31;
      int first = halved(doubled) + surplus(pair(yellowSplit, redSplit));
      codes[slot] = (code & ~happens) | (first & divides);
      codes[size] = (doubled - first) & divides;
      size -= divides;
      gaps[dead] = slot;
      dead -= happens ^ divides;
    }
    cells.setListed(size);
    gapCount = dead;
    return i;
  }

  int cosegregation(RateTables tables, int from, int end) {
    int[] codes = cells.codes();
    int[] numbers = attempts.numbers;
    int[] thresholds = tables.thresholds();
    byte[] toRed = tables.yellowSwitches().entries();
    byte[] toYellow = tables.redSwitches().entries();
    boolean switching = DivisionDraw.switchPairs(tables) > 0;
    int tooMany = switching ? tooMany(toRed, toYellow) : TOO_MANY;
    double strength = tables.cosegregation();
    int known = tables.knownCopies();
    int dosed = tables.dosedHalves();
    int size = cells.listed();
    int dead = gapCount;
    int i = from;
    for (; i < end; i++) {
      int slot = slot(numbers, i);
      int code = codes[slot];
      int doubled = code << 1;
      int yellow = yellow(doubled) >> 1;
      int red = red(doubled) >> 1;
      int copies = total(doubled & dosed) >> 1;
      if ((code & tooMany) != 0 || copies >= known) {
        break;
      }
      int draw = draw(numbers, i);
      int threshold = threshold(thresholds, 8 * copies + kind(code));
      int margin = level(draw) - (threshold & 0xffff);
      int deathMargin = margin - (threshold >>> 16);
      int yellowSplit = fair(2 * yellow, yellowBucket(draw));
      if (margin == 0 || deathMargin == 0 || yellowSplit == UNDECIDED) {
        break;
      }
      int firstYellow = yellow + yellowSplit - FAIR_BIAS;
      double ratio = DivisionDraw.redPerYellow(strength, yellow, red);
      int withFirst = (int) (firstYellow * ratio);
      int loose = 2 * red - withFirst - (int) ((2 * yellow - firstYellow) * ratio);
      int redSplit = fair(loose, redBucket(draw));
      if (redSplit == UNDECIDED) {
        break;
      }
      int first = pair(firstYellow, withFirst + (loose >> 1) + redSplit - FAIR_BIAS);
      int second = doubled - first;
      if (switching) {
        int lost = switched(toRed, yellow(first), yellowBucket(switches(numbers, i)));
        int gained = switched(toYellow, red(first), redBucket(switches(numbers, i)));
        int secondLost = switched(toRed, yellow(second), yellowBucket(switches(numbers, end + i)));
        int secondGained = switched(toYellow, red(second), redBucket(switches(numbers, end + i)));
        if (lost == UNDECIDED
            || gained == UNDECIDED
            || secondLost == UNDECIDED
            || secondGained == UNDECIDED) {
          break;
        }
        first += turnedRed(lost - gained);
        second += turnedRed(secondLost - secondGained);
      }
      int divides = margin >> 31;
      int happens = deathMargin >> 31;
      codes[slot] = (code & ~happens) | ((LIVE | first) & divides);
      codes[size] = (LIVE | second) & divides;
      size -= divides;
      gaps[dead] = slot;
      dead -= happens ^ divides;
    }
    cells.setListed(size);
    gapCount = dead;
    return i;
  }
}
