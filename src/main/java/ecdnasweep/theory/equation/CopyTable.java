package ecdnasweep.theory.equation;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.equation.BandedMatrix.Axis;
import ecdnasweep.theory.equation.BandedMatrix.Span;
import ecdnasweep.theory.equation.UniformisedRates.CellRates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells by their copies of two types: yellow as rows, and red as columns. It serves any rates. The
 * window follows the cells: what falls out of it is reported as dropped.
 *
 * <p>The paper calls its two types yellow and red; here they are any two of the job's, and no other
 * occurs. In a job of one, red is beyond the last.
 */
final class CopyTable implements CellTable {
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

  private final int types;
  private final int yellowType;
  private final int redType;
  private final double detection;
  private final Wanted wanted;
  private final Budget budget;
  private final BandedMatrix start;

  CopyTable(Point point, Wanted wanted, Budget budget) {
    int[] occurring = ReachableClasses.of(point).types();
    if (occurring.length > 2) {
      throw new Unsolvable(Omission.TOO_MANY_TYPES);
    }
    IntStream candidates = IntStream.concat(Arrays.stream(occurring), IntStream.of(0, 1));
    int[] pair = candidates.distinct().limit(2).sorted().toArray();
    types = point.types().count();
    yellowType = pair[0];
    redType = pair[1];
    detection = point.detection();
    this.wanted = wanted;
    this.budget = budget;
    List<StartGroup> groups = StartGroup.of(point, budget);
    start = new BandedMatrix(span(groups, yellowType), span(groups, redType), budget);
    for (StartGroup group : groups) {
      Band yellow = group.copies(yellowType);
      Band red = group.copies(redType);
      for (int y = yellow.first(); y <= yellow.last(); y++) {
        for (int r = red.first(); r <= red.last(); r++) {
          start.add(y, r, group.cells() * yellow.chance(y) * red.chance(r));
        }
      }
    }
  }

  private static Span span(List<StartGroup> groups, int type) {
    return groups.stream().map(group -> group.copies(type).span()).reduce(Span.NONE, Span::with);
  }

  @Override
  public BandedMatrix start() {
    return start;
  }

  @Override
  public BandedMatrix step(BandedMatrix table, UniformisedRates rates, Cuts cuts) {
    BandedMatrix mothers = table.blank();
    BandedMatrix staying = table.blank();
    TreeMap<Double, CopyState> pastBound = new TreeMap<>();
    forEachState(
        table,
        rates.rates(),
        (yellow, red, cells, own) -> {
          if (yellow + red == 0 || (own.areRates() && rates.excess(own) <= 0)) {
            mothers.add(yellow, red, cells * rates.daughters(own.division()));
            staying.add(yellow, red, cells * rates.staying(own.events()));
          } else if (cells <= (own.areRates() ? 1 : NO_RATE_ALLOWANCE) * cuts.allowance()) {
            cuts.drop(cells, 2.0 * (yellow + red));
          } else if (own.areRates()) {
            pastBound.put(rates.excess(own), CopyState.of(cell(yellow, red)));
          } else {
            throw new Unsolvable(Omission.NO_RATE);
          }
        });
    if (!pastBound.isEmpty()) {
      throw new BoundPassed(pastBound.lastEntry().getValue());
    }
    return daughters(mothers, rates, cuts).plus(1, staying).trimmed(cuts);
  }

  private BandedMatrix daughters(BandedMatrix mothers, UniformisedRates rates, Cuts cuts) {
    return new DivisionOperator(rates.rates(), yellowType, redType, cuts, budget)
        .daughters(mothers);
  }

  private interface StateVisitor {
    void visit(int yellow, int red, double cells, CellRates rates);
  }

  /** Rates are dear to evaluate. Among mix cells they mostly depend on the total alone. */
  private void forEachState(BandedMatrix table, Rates rates, StateVisitor visitor) {
    int mix = cellClass(1, 1);
    boolean byTotal =
        types > 1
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
            budget.spend(DOSE_COST);
            own = CellRates.of(rates, cell(yellow, red));
            ofTotal[total] = shared ? own : ofTotal[total];
          }
          visitor.visit(yellow, red, cells, own);
        });
  }

  @Override
  public Count count(BandedMatrix table, UniformisedRates rates) {
    Census actual = census(table, wanted.births() ? births(table, rates) : Census.NO_BIRTHS);
    if (detection == 1) {
      return new Count(actual, actual.with(actual.free(), Census.NO_BIRTHS), profile(table));
    }
    Cuts cuts = new Cuts(NEGLIGIBLE * actual.of(Subpopulation.POSITIVE).cells(), 0);
    BandedMatrix byRed = table.thinned(1 - detection, cuts).transposed();
    BandedMatrix seen = byRed.thinned(1 - detection, cuts).transposed();
    return new Count(actual, census(seen, Census.NO_BIRTHS), profile(seen));
  }

  private Census census(BandedMatrix table, double[] births) {
    Census census = new Census(types, births);
    table.forEach(
        (yellow, red, cells) -> {
          census.add(cellClass(yellow, red), MomentSums.of(cells, yellow + red));
          census.addCopiesOfType(yellowType, cells * yellow);
          census.addCopiesOfType(redType, cells * red);
        });
    return census;
  }

  private double[] births(BandedMatrix table, UniformisedRates rates) {
    Map<Integer, BandedMatrix> byClass = new TreeMap<>();
    forEachState(
        table,
        rates.rates(),
        (yellow, red, cells, own) ->
            byClass
                .computeIfAbsent(cellClass(yellow, red), mother -> table.blank())
                .add(yellow, red, Rates.isRate(own.division()) ? 2 * own.division() * cells : 0));
    double[] births = new double[1 << (2 * types)];
    byClass.forEach(
        (mother, mothers) -> {
          int first = Census.pair(types, mother, 0);
          daughters(mothers, rates, new Cuts(NEGLIGIBLE * mothers.cells(), 0))
              .forEach((yellow, red, born) -> births[first + cellClass(yellow, red)] += born);
        });
    return births;
  }

  /** The histograms themselves. */
  private double[][] profile(BandedMatrix seen) {
    if (!wanted.histograms()) {
      return new double[0][];
    }
    double[][] parts = new double[types + 1][Math.max(0, seen.span(Axis.SUM).high()) + 1];
    seen.forEach(
        (yellow, red, cells) -> {
          if (yellow + red > 0) {
            parts[Subpopulation.partOf(cellClass(yellow, red), types) - 1][yellow + red] += cells;
          }
        });
    return parts;
  }

  @Override
  public double[][] histograms(double[][] profile, Budget allowed) {
    return profile;
  }

  private int cellClass(int yellow, int red) {
    return (yellow > 0 ? 1 << yellowType : 0) | (red > 0 ? 1 << redType : 0);
  }

  private int[] cell(int yellow, int red) {
    int[] copies = new int[Limits.TYPES];
    copies[yellowType] = yellow;
    copies[redType] = red;
    return copies;
  }
}
