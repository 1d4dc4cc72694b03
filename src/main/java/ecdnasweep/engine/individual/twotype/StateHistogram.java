package ecdnasweep.engine.individual.twotype;

/** Counts packed cells by their state, which is far cheaper than handing each one on. */
final class StateHistogram {
  /** Takes cells with the same copies. */
  interface PairVisitor {
    void visit(int yellow, int red, int cells);
  }

  /** Fewer cells than this do not pay for a pass over the bins. */
  private static final int FEW_CELLS = 64;

  /** All 0 between calls. */
  private final int[] counters = new int[CodeBins.TWO_TYPES.count];

  /** All bits of the codes that were counted, which bound the bins in use. */
  private int seen;

  /** Cells with too many copies for a bin are handed on singly. */
  void count(PackedCells cells, CodeBins bins, PairVisitor visitor) {
    seen = 0;
    for (int slot = 0; slot < cells.listed(); slot++) {
      slot =
          cells.listed() < FEW_CELLS
              ? slot
              : countStates(cells.codes(), slot, cells.listed(), bins);
      if (slot < cells.listed()) {
        visitor.visit(cells.yellow(slot), cells.red(slot), 1);
      }
    }
    counters[0] += cells.pooled();
    for (int red = 0; red <= mostRed(); red++) {
      for (int yellow = 0; yellow <= mostYellow(); yellow++) {
        int count = drain((yellow + bins.yellows * red) * bins.lanes, bins.lanes);
        if (count > 0) {
          visitor.visit(yellow, red, count);
        }
      }
    }
  }

  /** Returns the first slot whose cell has no bin, or the end. */
  private int countStates(int[] codes, int from, int end, CodeBins bins) {
    int[] counts = counters;
    int outside = bins.outside;
    int multiplier = bins.multiplier * bins.lanes;
    int lastLane = bins.lanes - 1;
    int bits = 0;
    int slot = from;
    for (; slot < end - 3; slot += 4) {
      int first = codes[slot];
      int second = codes[slot + 1];
      int third = codes[slot + 2];
      int fourth = codes[slot + 3];
      int all = first | second | third | fourth;
      if ((all & outside) != 0) {
        break;
      }
      bits |= all;
      counts[CodeBins.of(first, multiplier)]++;
      counts[CodeBins.of(second, multiplier) + (1 & lastLane)]++;
      counts[CodeBins.of(third, multiplier) + (2 & lastLane)]++;
      counts[CodeBins.of(fourth, multiplier) + lastLane]++;
    }
    for (; slot < end && (codes[slot] & outside) == 0; slot++) {
      bits |= codes[slot];
      counts[CodeBins.of(codes[slot], multiplier)]++;
    }
    seen |= bits;
    return slot;
  }

  private int drain(int first, int lanes) {
    int count = 0;
    for (int counter = first; counter < first + lanes; counter++) {
      count += counters[counter];
      counters[counter] = 0;
    }
    return count;
  }

  private int mostYellow() {
    return seen & PackedCells.PACKED_COPIES;
  }

  private int mostRed() {
    return (seen >> PackedCells.RED_SHIFT) & PackedCells.PACKED_COPIES;
  }
}
