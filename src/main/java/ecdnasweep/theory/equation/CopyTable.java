package ecdnasweep.theory.equation;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.theory.equation.DivisionOperator.Rule;
import ecdnasweep.theory.equation.UniformisedRates.CellRates;
import ecdnasweep.theory.numerics.Band;
import ecdnasweep.theory.numerics.BandedMatrix;
import ecdnasweep.theory.numerics.BandedMatrix.Axis;
import ecdnasweep.theory.numerics.BandedMatrix.Span;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.Cuts;
import ecdnasweep.theory.numerics.MomentSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cells by their copies of two types: yellow as rows, and red as columns. It serves any rates. The
 * window follows the cells: what falls out of it is reported as dropped.
 */
final class CopyTable implements ExpectedCells<CopyTable> {
  /** Cuts of this share of the cells stay far below the allowance for rounding. */
  private static final double NEGLIGIBLE = 1e-23;

  /** The cost of a power or an exponential, for a {@link Budget}. */
  private static final double DOSE_COST = 60 * Budget.SCALAR;

  /** A state with no rate is cut off if it has at most so many times the cells of a usual cut. */
  private static final double NO_RATE_ALLOWANCE = 1e7;

  /** Ends an attempt whose bounds on the rates do not hold for this state. */
  static final class BoundPassed extends RuntimeException {
    private static final long serialVersionUID = 1;
    final CopyState state;

    BoundPassed(CopyState state) {
      this.state = state;
    }
  }

  /**
   * What the tables of one point share. The paper calls its two types yellow and red; here they are
   * any two of the job's {@code types}, and no other occurs. In a job of one, red is beyond the
   * last.
   */
  private record Layout(
      int types, int yellow, int red, double detection, boolean withBirths, Budget budget) {

    int cellClass(int yellowCopies, int redCopies) {
      return (yellowCopies > 0 ? 1 << yellow : 0) | (redCopies > 0 ? 1 << red : 0);
    }

    int[] cell(int yellowCopies, int redCopies) {
      int[] copies = new int[Limits.TYPES];
      copies[yellow] = yellowCopies;
      copies[red] = redCopies;
      return copies;
    }

    /** Each of its cuts may drop {@code allowance} cells. */
    DivisionOperator division(UniformisedRates rates, double allowance) {
      return new DivisionOperator(
          Rule.of(rates.rates(), yellow, red),
          Rule.of(rates.rates(), red, yellow),
          new Cuts(allowance, rates.meanGain() > 0 ? 2 : 0),
          budget);
    }
  }

  private final BandedMatrix table;
  private final Layout layout;
  private final ExpectedSums sums;
  private final Histograms histograms;
  private @Nullable CopyTable seen;

  private CopyTable(BandedMatrix table, Layout layout) {
    this.table = table;
    this.layout = layout;
    sums = new ExpectedSums(layout.types());
    histograms = new Histograms(layout.types(), Math.max(0, table.span(Axis.SUM).high()));
    layout.budget().spend((double) Budget.SCALAR * histograms.cells().length);
    table.forEach(
        (yellow, red, cells) -> {
          histograms.add(layout.cellClass(yellow, red), yellow + red, cells);
          sums.add(layout.cellClass(yellow, red), MomentSums.of(cells, yellow + red));
          sums.addCopiesOfType(layout.yellow(), cells * yellow);
          sums.addCopiesOfType(layout.red(), cells * red);
        });
  }

  /** The starting cells. */
  static CopyTable of(Point point, boolean withBirths, Budget budget) {
    int[] occurring = ReachableClasses.of(point).types();
    if (occurring.length > 2) {
      throw new Unsolvable(Omission.TOO_MANY_TYPES);
    }
    IntStream candidates = IntStream.concat(Arrays.stream(occurring), IntStream.of(0, 1));
    int[] pair = candidates.distinct().limit(2).sorted().toArray();
    List<StartGroup> start = StartGroup.of(point, budget);
    BandedMatrix table = new BandedMatrix(span(start, pair[0]), span(start, pair[1]), budget);
    for (StartGroup group : start) {
      Band yellow = group.copies(pair[0]);
      Band red = group.copies(pair[1]);
      for (int y = yellow.first(); y <= yellow.last(); y++) {
        for (int r = red.first(); r <= red.last(); r++) {
          table.add(y, r, group.cells() * yellow.chance(y) * red.chance(r));
        }
      }
    }
    int types = point.types().count();
    return new CopyTable(
        table, new Layout(types, pair[0], pair[1], point.detection(), withBirths, budget));
  }

  private static Span span(List<StartGroup> start, int type) {
    return start.stream().map(group -> group.copies(type).span()).reduce(Span.NONE, Span::with);
  }

  @Override
  public Step<CopyTable> step(UniformisedRates rates, double cutoff) {
    DivisionOperator division = layout.division(rates, cutoff * sums.positive().cells());
    Cuts cuts = division.cuts();
    BandedMatrix mothers = table.blank();
    BandedMatrix staying = table.blank();
    TreeMap<Double, CopyState> pastBound = new TreeMap<>();
    forEachState(
        rates.rates(),
        (yellow, red, cells, own) -> {
          if (yellow + red == 0 || (own.areRates() && rates.excess(own) <= 0)) {
            mothers.add(yellow, red, cells * rates.daughters(own.division()));
            staying.add(yellow, red, cells * rates.staying(own.events()));
          } else if (cells <= (own.areRates() ? 1 : NO_RATE_ALLOWANCE) * cuts.allowance()) {
            cuts.drop(cells, 2.0 * (yellow + red));
          } else if (own.areRates()) {
            pastBound.put(rates.excess(own), CopyState.of(layout.cell(yellow, red)));
          } else {
            throw new Unsolvable(Omission.NO_RATE);
          }
        });
    if (!pastBound.isEmpty()) {
      throw new BoundPassed(pastBound.lastEntry().getValue());
    }
    BandedMatrix next = division.daughters(mothers).plus(1, staying).trimmed(cuts);
    return new Step<>(new CopyTable(next, layout), cuts.dropped());
  }

  private interface StateVisitor {
    void visit(int yellow, int red, double cells, CellRates rates);
  }

  /** Rates are dear to evaluate. Among mix cells they mostly depend on the total alone. */
  private void forEachState(Rates rates, StateVisitor visitor) {
    int mix = layout.cellClass(1, 1);
    boolean byTotal =
        layout.types() > 1
            && Stream.of(rates.division(mix), rates.death(mix))
                .allMatch(formula -> List.of(mix).containsAll(formula.counts()));
    Span totals = table.span(Axis.SUM);
    CellRates[] ofTotal = new CellRates[totals.size()];
    table.forEach(
        (yellow, red, cells) -> {
          int total = yellow + red - totals.low();
          boolean shared = byTotal && yellow > 0 && red > 0;
          CellRates own = shared ? ofTotal[total] : null;
          if (own == null) {
            layout.budget().spend(DOSE_COST);
            own = CellRates.of(rates, layout.cell(yellow, red));
            ofTotal[total] = shared ? own : ofTotal[total];
          }
          visitor.visit(yellow, red, cells, own);
        });
  }

  @Override
  public CopyTable times(double factor) {
    return new CopyTable(table.times(factor), layout);
  }

  @Override
  public CopyTable plus(double weight, CopyTable other) {
    return new CopyTable(table.plus(weight, other.table), layout);
  }

  @Override
  public Census census(UniformisedRates rates) {
    return new Census(sums, seen().sums, layout.withBirths() ? births(rates) : new double[0]);
  }

  private double[] births(UniformisedRates rates) {
    Map<Integer, BandedMatrix> byClass = new TreeMap<>();
    forEachState(
        rates.rates(),
        (yellow, red, cells, own) ->
            byClass
                .computeIfAbsent(layout.cellClass(yellow, red), mother -> table.blank())
                .add(yellow, red, Rates.isRate(own.division()) ? 2 * own.division() * cells : 0));
    double[] births = new double[1 << (2 * layout.types())];
    byClass.forEach(
        (mother, mothers) -> {
          DivisionOperator division = layout.division(rates, NEGLIGIBLE * mothers.cells());
          int first = Census.pair(layout.types(), mother, 0);
          division
              .daughters(mothers)
              .forEach(
                  (yellow, red, born) -> births[first + layout.cellClass(yellow, red)] += born);
        });
    return births;
  }

  /** The same cells, with only the copies that are detected. */
  private CopyTable seen() {
    if (seen == null && layout.detection() < 1) {
      Cuts cuts = new Cuts(NEGLIGIBLE * sums.positive().cells(), 0);
      double missed = 1 - layout.detection();
      BandedMatrix byRed = table.thinned(missed, cuts).transposed();
      seen = new CopyTable(byRed.thinned(missed, cuts).transposed(), layout);
    }
    return seen == null ? this : seen;
  }

  @Override
  public double[] profile() {
    return seen().histograms.cells();
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return new Histograms(layout.types(), profile);
  }
}
