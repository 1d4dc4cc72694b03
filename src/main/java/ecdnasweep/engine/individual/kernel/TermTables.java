package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Lanes;
import ecdnasweep.engine.individual.kernel.RateNode.Join;
import ecdnasweep.engine.individual.kernel.RateNode.Recalled;
import ecdnasweep.engine.individual.kernel.RateNode.Term;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.Formula.Apply;
import ecdnasweep.model.formula.Formula.Constant;
import ecdnasweep.model.formula.Formula.Copies;
import ecdnasweep.model.formula.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * One rate's formula, taken apart into terms and tabulated. It gives the formula's very values.
 * Tables are filled only as far as cells need, since a fit uses a formula for one realisation.
 */
final class TermTables {
  /** Terms are worked out anew for larger counts. */
  private static final int MOST_COUNT = 1 << 15;

  /** So many neighbouring counts are filled at once, since the loop has to stop for each miss. */
  static final int BLOCK = 16;

  private static final int RECENT_BITS = 11;
  private static final Set<Operator> SLOW =
      EnumSet.of(Operator.POWER, Operator.EXP, Operator.LN, Operator.HILL, Operator.CURVE);

  private final Lanes lanes;
  private final Formula formula;
  private final RateNode root;
  private final int[] scratch;

  // For each column, its part of the formula, and its values. A term has NaN for those not known.
  private final List<Formula> parts = new ArrayList<>();
  private final double[][] columns;

  /** For cells of so many types, of which they can hold the set that the last argument gives. */
  TermTables(Formula whole, Lanes lanes, int types, int possible) {
    this.lanes = lanes;
    formula =
        whole.rewrite(
            part ->
                !(part instanceof Copies count)
                    ? part
                    : (count.types() & possible) == 0
                        ? Constant.ZERO
                        : new Copies(count.types() & possible));
    scratch = new int[types];
    root = node(formula, true);
    columns = new double[parts.size()][];
    Arrays.fill(columns, new double[] {0});
    prepare(root);
  }

  /** As sets of sets of types: those whose copies a formula counts, and only tests for any. */
  private record Reads(long counts, long tests) {
    static Reads of(Formula formula) {
      if (!(formula instanceof Apply apply)) {
        return new Reads(formula instanceof Copies count ? 1L << count.types() : 0, 0);
      }
      List<Formula> arguments = apply.arguments();
      if (apply.operator() == Operator.GREATER
          && arguments.get(0) instanceof Copies count
          && arguments.get(1).equals(Constant.ZERO)) {
        return new Reads(0, 1L << count.types());
      }
      Reads all = new Reads(0, 0);
      for (Formula argument : arguments) {
        Reads reads = of(argument);
        all = new Reads(all.counts | reads.counts, all.tests | reads.tests);
      }
      return all;
    }
  }

  private RateNode node(Formula part, boolean isRoot) {
    Reads reads = Reads.of(part);
    boolean byClass = (reads.tests() & ~reads.counts()) != 0;
    // With more types, a table by both count and class would take too long to fill.
    if (Long.bitCount(reads.counts()) + (byClass && !lanes.fitAnInt() ? 1 : 0) <= 1) {
      int counted = reads.counts() == 0 ? 0 : Long.numberOfTrailingZeros(reads.counts());
      parts.add(part);
      boolean byKind = byClass || lanes.width() == 1 || (isRoot && counted == 0);
      return Term.of(lanes, parts.size() - 1, counted, byKind);
    }
    Apply inner = (Apply) part;
    boolean slow = false;
    while (varying(inner).size() == 1) {
      slow |= SLOW.contains(inner.operator());
      inner = (Apply) varying(inner).get(0);
    }
    if (slow) {
      RateNode argument = node(inner, false);
      parts.add(part);
      return new Recalled(argument, parts.size() - 1);
    }
    Apply apply = (Apply) part;
    return new Join(
        apply.operator(), apply.arguments().stream().map(each -> node(each, false)).toList());
  }

  private static List<Formula> varying(Apply apply) {
    return apply.arguments().stream().filter(each -> !(each instanceof Constant)).toList();
  }

  /** Fills the terms for free cells, which also serve empty slots. */
  private void prepare(RateNode node) {
    if (node instanceof Term term) {
      columns[term.column()] = new double[] {term.byKind() ? 0 : Double.NaN};
      value(term, new int[scratch.length]);
    } else if (node instanceof Join join) {
      join.arguments().forEach(this::prepare);
    } else if (node instanceof Recalled recalled) {
      prepare(recalled.argument());
      // Pairs of argument and value. An argument of 0 has the first place, and matches no other.
      columns[recalled.column()] = new double[2 << RECENT_BITS];
      columns[recalled.column()][0] = Double.NaN;
    }
  }

  Formula formula() {
    return formula;
  }

  RateNode root() {
    return root;
  }

  /** Whether it depends on numbers of copies, and not only on the cell's class. */
  boolean hasDose() {
    return !(root instanceof Term term && term.counted() == 0);
  }

  /** {@link #value} may replace the array. */
  double[] column(int column) {
    return columns[column];
  }

  /** Of a rate that is one term; NaN if it has not been worked out yet. */
  double known(int count, int kind) {
    Term term = (Term) root;
    int index = term.index(term.counted() == 0 ? 0 : count, kind);
    return index < columns[0].length ? columns[0][index] : Double.NaN;
  }

  /** It need not be a valid rate. */
  double value(int[] copies) {
    return value(root, copies);
  }

  /** Of one part, for a code that is not wide. */
  double value(RateNode node, long code) {
    for (int type = 0; type < lanes.width(); type++) {
      scratch[type] = lanes.copies(code, type);
    }
    return value(node, scratch);
  }

  private double value(RateNode node, int[] copies) {
    if (node instanceof Term term) {
      return value(term, copies);
    }
    if (node instanceof Recalled recalled) {
      return value(recalled, copies);
    }
    Operator operator = ((Join) node).operator();
    List<RateNode> arguments = ((Join) node).arguments();
    double a = value(arguments.get(0), copies);
    if (operator == Operator.CURVE) {
      double[] points = new double[arguments.size() - 1];
      Arrays.setAll(points, i -> value(arguments.get(i + 1), copies));
      return Operator.curve(a, points);
    }
    double b = arguments.size() > 1 ? value(arguments.get(1), copies) : 0;
    double c = arguments.size() > 2 ? value(arguments.get(2), copies) : 0;
    return operator == Operator.IF ? choose(a, b, c) : operator.apply(a, b, c);
  }

  static double choose(double test, double then, double otherwise) {
    return test == 0 ? otherwise : Double.isNaN(test) ? test : then;
  }

  private double value(Term term, int[] copies) {
    int count = 0;
    for (int rest = term.counted(); rest != 0; rest &= rest - 1) {
      count += copies[Integer.numberOfTrailingZeros(rest)];
    }
    if (count >= MOST_COUNT) {
      return parts.get(term.column()).value(copies);
    }
    int kind = term.byKind() ? 2 * Types.classOf(copies) + 1 : 0;
    int index = term.index(count, kind);
    double[] known = columns[term.column()];
    if (index >= known.length || Double.isNaN(known[index])) {
      fill(term, copies.clone(), count, kind);
    }
    return columns[term.column()][index];
  }

  /** Fills a block of counts, by changing the copies of one type so that the class stays. */
  private void fill(Term term, int[] copies, int count, int kind) {
    int type = Integer.numberOfTrailingZeros(term.counted() & Types.classOf(copies));
    int first = count == 0 ? 0 : Math.max(count & -BLOCK, count - copies[type] + 1);
    int last = count == 0 ? 0 : count | (BLOCK - 1);
    double[] values = columns[term.column()];
    if (term.index(last, kind) >= values.length) {
      int known = values.length;
      values = Arrays.copyOf(values, 2 * term.index(last, kind));
      Arrays.fill(values, known, values.length, Double.NaN);
      columns[term.column()] = values;
    }
    int others = count == 0 ? 0 : count - copies[type];
    for (int each = first; each <= last; each++) {
      if (count > 0) {
        copies[type] = each - others;
      }
      values[term.index(each, kind)] = parts.get(term.column()).value(copies);
    }
  }

  /** Out of a direct-mapped cache; NaN if it is not there. */
  double recall(Recalled node, double argument) {
    double[] recent = columns[node.column()];
    int at = place(argument);
    return recent[at] == argument ? recent[at + 1] : Double.NaN;
  }

  private static int place(double argument) {
    long bits = Double.doubleToRawLongBits(argument + 0.0);
    return 2
        * (int) (((bits ^ (bits >>> Integer.SIZE)) * Lanes.SCATTER) >>> (Long.SIZE - RECENT_BITS));
  }

  private double value(Recalled node, int[] copies) {
    double argument = value(node.argument(), copies);
    double value = recall(node, argument);
    if (Double.isNaN(value)) {
      value = parts.get(node.column()).value(copies);
      columns[node.column()][place(argument)] = argument;
      columns[node.column()][place(argument) + 1] = value;
    }
    return value;
  }
}
