package ecdnasweep.engine.individual.twotype;

import ecdnasweep.population.CopySums;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The sums over a population from which all its statistics follow. They are whole numbers, and
 * exact up to 2^53.
 *
 * <p>Snapshots visit a cell about three times, so a visit must cost far less than a division.
 */
final class PackedCensus {
  /** One of the sums. Those of mix cells are over their yellow copies y and red copies r. */
  enum Sum {
    YELLOW_CELLS,
    YELLOW_COPIES,
    YELLOW_SQUARES,
    MIX_YY,
    RED_CELLS,
    RED_COPIES,
    RED_SQUARES,
    MIX_RR,
    MIX_CELLS,
    MIX_Y,
    MIX_R,
    MIX_YR
  }

  private static final int SUMS = Sum.values().length;

  /** So few cells that no field of a packed word overflows into the next. */
  private static final int BLOCK = 128;

  private static final int ONE_TYPE_BLOCK = 1024;

  /** By copies: whether there are any, their number from bit 11 and its square from bit 32. */
  private static final long[] ONE_TYPE_WORDS =
      LongStream.range(0, CodeBins.ONE_TYPE.count)
          .map(copies -> Long.signum(copies) + (copies << 11) + ((copies * copies) << 32))
          .toArray();

  /** All that a cell of each bin adds to the sums, in three words of four fields. */
  private static final class Packed {
    static final int[] FIELD_STARTS = {0, 8, 22, 43};

    /** Long enough for any code, so that no index needs checking. */
    static final long[] WORDS = new long[(1 << 16) + 2];

    static {
      long[] sums = new long[SUMS];
      for (int bin = 0; bin < CodeBins.TWO_TYPES.count; bin++) {
        Arrays.fill(sums, 0);
        addCell(CodeBins.TWO_TYPES.yellow(bin), CodeBins.TWO_TYPES.red(bin), sums);
        for (int sum = 0; sum < SUMS; sum++) {
          WORDS[3 * bin + sum / 4] += sums[sum] << FIELD_STARTS[sum % 4];
        }
      }
    }

    private Packed() {}
  }

  private final double[] sums = new double[SUMS];
  private final long[] fewCopies = new long[SUMS];
  private final long[] anyCopies = new long[SUMS];

  /** Hands on the sums, for a population of this size. */
  void copyTo(CopySums out, int size) {
    double yellowCells = get(Sum.YELLOW_CELLS);
    out.setClass(0, size - yellowCells - get(Sum.RED_CELLS) - get(Sum.MIX_CELLS), 0, 0);
    out.setClass(1, yellowCells, get(Sum.YELLOW_COPIES), get(Sum.YELLOW_SQUARES));
    out.setTypeCopies(0, get(Sum.YELLOW_COPIES) + get(Sum.MIX_Y));
    out.setProduct(0, 0, get(Sum.YELLOW_SQUARES) + get(Sum.MIX_YY));
    if (out.classes() > 2) {
      out.setClass(2, get(Sum.RED_CELLS), get(Sum.RED_COPIES), get(Sum.RED_SQUARES));
      out.setClass(
          3,
          get(Sum.MIX_CELLS),
          get(Sum.MIX_Y) + get(Sum.MIX_R),
          get(Sum.MIX_YY) + 2 * get(Sum.MIX_YR) + get(Sum.MIX_RR));
      out.setTypeCopies(1, get(Sum.RED_COPIES) + get(Sum.MIX_R));
      out.setProduct(1, 1, get(Sum.RED_SQUARES) + get(Sum.MIX_RR));
      out.setProduct(0, 1, get(Sum.MIX_YR));
    }
  }

  private double get(Sum sum) {
    return sums[sum.ordinal()];
  }

  void clear() {
    Arrays.fill(sums, 0);
  }

  /** Whether no sum can have been rounded. */
  boolean isExact() {
    double all = 0;
    for (double sum : sums) {
      all += sum;
    }
    return all < 0x1p53;
  }

  /** Adds a group of a {@link TotalsHistogram}. */
  void addGroup(int cellClass, double total, double cells, double yellow, double yellowSquares) {
    double red = total * cells - yellow;
    double products = total * yellow - yellowSquares;
    double redSquares = total * red - products;
    switch (cellClass) {
      case 1 -> addFrom(Sum.YELLOW_CELLS, cells, yellow, yellowSquares);
      case 2 -> addFrom(Sum.RED_CELLS, cells, red, redSquares);
      case 3 -> {
        addFrom(Sum.MIX_CELLS, cells, yellow, red);
        sums[Sum.MIX_YY.ordinal()] += yellowSquares;
        sums[Sum.MIX_RR.ordinal()] += redSquares;
        sums[Sum.MIX_YR.ordinal()] += products;
      }
      default -> {}
    }
  }

  private void addFrom(Sum sum, double first, double second, double third) {
    sums[sum.ordinal()] += first;
    sums[sum.ordinal() + 1] += second;
    sums[sum.ordinal() + 2] += third;
  }

  void take(PackedCells cells, CodeBins bins) {
    clear();
    boolean oneType = bins == CodeBins.ONE_TYPE;
    int block = oneType ? ONE_TYPE_BLOCK : BLOCK;
    int[] codes = cells.codes();
    for (int from = 0; from < cells.listed(); from += block) {
      int to = Math.min(from + block, cells.listed());
      if (!(oneType ? addOneType(codes, from, to) : addPacked(codes, from, to))) {
        addEach(cells, from, to);
      }
    }
    moveToSums(fewCopies);
  }

  /** Does nothing unless every cell has a bin. */
  private boolean addOneType(int[] codes, int from, int to) {
    int seen = 0;
    long word = 0;
    for (int slot = from; slot < to; slot++) {
      int code = codes[slot];
      seen |= code;
      word += ONE_TYPE_WORDS[code & (ONE_TYPE_WORDS.length - 1)];
    }
    if ((seen & CodeBins.ONE_TYPE.outside) != 0) {
      return false;
    }
    fewCopies[Sum.YELLOW_CELLS.ordinal()] += word & 0x7ff;
    fewCopies[Sum.YELLOW_COPIES.ordinal()] += (word >>> 11) & 0x1fffff;
    fewCopies[Sum.YELLOW_SQUARES.ordinal()] += word >>> 32;
    return true;
  }

  /** Does nothing unless every cell has a bin. */
  private boolean addPacked(int[] codes, int from, int to) {
    int seen = 0;
    long first = 0;
    long second = 0;
    long third = 0;
    for (int slot = from; slot < to; slot++) {
      int code = codes[slot];
      seen |= code;
      int at = CodeBins.of(code, 3 * CodeBins.TWO_TYPE_MULTIPLIER);
      first += Packed.WORDS[at];
      second += Packed.WORDS[at + 1];
      third += Packed.WORDS[at + 2];
    }
    if ((seen & CodeBins.TWO_TYPES.outside) != 0) {
      return false;
    }
    unpack(first, 0);
    unpack(second, 4);
    unpack(third, 8);
    return true;
  }

  private void unpack(long word, int firstSum) {
    fewCopies[firstSum] += word & 0xff;
    fewCopies[firstSum + 1] += (word >>> 8) & 0x3fff;
    fewCopies[firstSum + 2] += (word >>> 22) & 0x1fffff;
    fewCopies[firstSum + 3] += word >>> 43;
  }

  private void addEach(PackedCells cells, int from, int to) {
    for (int slot = from; slot < to; slot++) {
      addCell(cells.yellow(slot), cells.red(slot), anyCopies);
    }
    // At once, as squares of millions of copies would in the end overflow a long.
    moveToSums(anyCopies);
  }

  private void moveToSums(long[] part) {
    for (int sum = 0; sum < SUMS; sum++) {
      sums[sum] += (double) part[sum];
      part[sum] = 0;
    }
  }

  /** In the order of {@link Sum}. Masks stand in for branches that could not be predicted. */
  private static void addCell(long yellow, long red, long[] sums) {
    long mixYellow = yellow & (-red >> 63);
    long mixRed = red & (-yellow >> 63);
    long pureYellow = yellow - mixYellow;
    long pureRed = red - mixRed;
    sums[0] += -pureYellow >>> 63;
    sums[1] += pureYellow;
    sums[2] += pureYellow * pureYellow;
    sums[3] += mixYellow * mixYellow;
    sums[4] += -pureRed >>> 63;
    sums[5] += pureRed;
    sums[6] += pureRed * pureRed;
    sums[7] += mixRed * mixRed;
    sums[8] += -mixRed >>> 63;
    sums[9] += mixYellow;
    sums[10] += mixRed;
    sums[11] += mixYellow * mixRed;
  }
}
