package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.model.formula.Operator;
import java.util.List;

/**
 * The structure of a rate's formula without its numbers, which are in a {@link TermTables}. Every
 * part that reads only one number of copies is a term, and is looked up.
 */
sealed interface RateNode {
  /**
   * A part that reads at most one number of copies.
   *
   * @param column its table in the {@link TermTables}
   * @param counted the types whose copies it adds up, with one bit for each
   * @param onlyType that type, if it is one; else -1
   * @param countedLanes their lanes in a code
   * @param byKind whether it also goes by the types that the cell holds, and is 0 for an empty slot
   */
  record Term(Lanes lanes, int column, int counted, int onlyType, long countedLanes, boolean byKind)
      implements RateNode {
    static Term of(Lanes lanes, int column, int counted, boolean byKind) {
      int onlyType = Integer.bitCount(counted) == 1 ? Integer.numberOfTrailingZeros(counted) : -1;
      return new Term(
          lanes, column, counted, onlyType, 2 * lanes.each(lanes.most(), counted), byKind);
    }

    int index(int count, int kind) {
      if (lanes.width() == 1 && counted != 0) {
        return 2 * count + 1;
      }
      return byKind ? (count << (lanes.width() + 1)) + kind : count;
    }

    /** For a code that is not wide. NaN if the table does not know it yet. */
    double lookUp(double[] table, long code) {
      int index = index(code);
      return index >= 0 && index < table.length ? table[index] : Double.NaN;
    }

    int index(long code) {
      if (lanes.width() == 1 && counted != 0) {
        return (int) code;
      }
      int count = onlyType >= 0 ? lanes.copies(code, onlyType) : lanes.total(code & countedLanes);
      return index(count, lanes.kind(code));
    }
  }

  /** An operation on parts that read different numbers. */
  record Join(Operator operator, List<RateNode> arguments) implements RateNode {}

  /**
   * A slow function of one such join, as in {@code exp(a - b)}.
   *
   * @param column the table of its latest values
   */
  record Recalled(RateNode argument, int column) implements RateNode {}
}
