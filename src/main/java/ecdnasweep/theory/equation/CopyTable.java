package ecdnasweep.theory.equation;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Subpopulation;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Positive cells by their copies of a {@link TypePair}: yellow as rows, and red as columns. It
 * serves any rates. The window follows the cells: what falls out of it is reported as dropped.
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

  private final BandedMatrix table;
  private final double detection;
  private final TypePair pair;
  private final Budget budget;
  private final double[] histograms;
  private double yellowCopies;
  private double redCopies;
  private @Nullable Detected detected;

  /** The cells in which a copy is seen, and how many look free. */
  private record Detected(CopyTable positive, double free) {}

  /** Takes over a table that has no free cells. */
  private CopyTable(BandedMatrix table, TypePair pair, double detection, Budget budget) {
    this.table = table;
    this.pair = pair;
    this.detection = detection;
    this.budget = budget;
    int types = pair.types();
    histograms = new double[Histograms.length(types, Math.max(0, table.span(Axis.SUM).high()))];
    budget.spend((double) Budget.SCALAR * histograms.length);
    table.forEach(
        (yellow, red, cells) -> {
          int part = Subpopulation.partOf(pair.cellClass(yellow, red), types);
          histograms[Histograms.index(types, part, yellow + red)] += cells;
          yellowCopies += cells * yellow;
          redCopies += cells * red;
        });
  }

  /** The positive starting cells. */
  static CopyTable of(Point point, List<StartGroup> start, Budget budget) {
    TypePair pair = TypePair.of(point);
    Span rows = Span.NONE;
    Span columns = Span.NONE;
    for (StartGroup group : start) {
      rows = rows.with(new Span(pair.yellowIn(group).first(), pair.yellowIn(group).last()));
      columns = columns.with(new Span(pair.redIn(group).first(), pair.redIn(group).last()));
    }
    BandedMatrix table = new BandedMatrix(rows, columns, budget);
    for (StartGroup group : start) {
      Band yellow = pair.yellowIn(group);
      Band red = pair.redIn(group);
      for (int y = yellow.first(); y <= yellow.last(); y++) {
        for (int r = red.first(); r <= red.last(); r++) {
          table.add(y, r, group.cells() * yellow.chance(y) * red.chance(r));
        }
      }
    }
    table.takeOrigin();
    return new CopyTable(table, pair, point.detection(), budget);
  }

  @Override
  public Step<CopyTable> step(UniformisedRates rates, double free, double cutoff) {
    DivisionOperator division = DivisionOperator.of(pair, rates, allowance(cutoff), budget);
    Cuts cuts = division.cuts();
    BandedMatrix mothers = table.blank();
    BandedMatrix staying = table.blank();
    TreeMap<Double, CopyState> pastBound = new TreeMap<>();
    forEachState(
        rates.rates(),
        (yellow, red, cells, w, d) -> {
          boolean known = Rates.isRate(w) && Rates.isRate(d);
          if (known && rates.excess(w, d) <= 0) {
            mothers.add(yellow, red, cells * rates.daughters(w));
            staying.add(yellow, red, cells * rates.staying(w, d));
          } else if (cells <= (known ? 1 : NO_RATE_ALLOWANCE) * cuts.allowance()) {
            cuts.drop(cells, 2.0 * (yellow + red));
          } else if (known) {
            pastBound.put(rates.excess(w, d), CopyState.of(pair.copies(yellow, red)));
          } else {
            throw new Unsolvable(Omission.NO_RATE);
          }
        });
    if (!pastBound.isEmpty()) {
      throw new BoundPassed(pastBound.lastEntry().getValue());
    }
    BandedMatrix next = division.daughters(mothers).plus(1, staying);
    double stillFree = rates.freeGrowth() * free;
    if (rates.meanGain() > 0 && free > 0) {
      stillFree = free * rates.staying(rates.freeDivision(), rates.freeDeath());
      next =
          next.plus(1, division.daughtersOfFreeCells(free * rates.daughters(rates.freeDivision())));
    }
    double freed = next.takeOrigin();
    CopyTable positive = new CopyTable(next.trimmed(cuts), pair, detection, budget);
    return new Step<>(positive, stillFree + freed, cuts.dropped());
  }

  private double allowance(double cutoff) {
    return Math.max(Double.MIN_NORMAL, cutoff * sums().cells());
  }

  private interface StateVisitor {
    void visit(int yellow, int red, double cells, double division, double death);
  }

  /** Rates are dear to evaluate. Among mix cells they mostly depend on the total alone. */
  private void forEachState(Rates rates, StateVisitor visitor) {
    int mix = pair.cellClass(1, pair.types() > 1 ? 1 : 0);
    boolean byTotal =
        Stream.of(rates.division(mix), rates.death(mix))
            .allMatch(formula -> List.of(mix).containsAll(formula.counts()));
    Span totals = table.span(Axis.SUM);
    double[][] ofTotal = new double[totals.size()][];
    table.forEach(
        (yellow, red, cells) -> {
          int held = pair.cellClass(yellow, red);
          int total = yellow + red - totals.low();
          boolean shared = byTotal && held == mix;
          double[] both = shared ? ofTotal[total] : null;
          if (both == null) {
            budget.spend(DOSE_COST);
            int[] cell = pair.copies(yellow, red);
            both = new double[] {rates.division(held).value(cell), rates.death(held).value(cell)};
            ofTotal[total] = shared ? both : ofTotal[total];
          }
          visitor.visit(yellow, red, cells, both[0], both[1]);
        });
  }

  @Override
  public Births births(UniformisedRates rates) {
    Map<Integer, BandedMatrix> byClass = new TreeMap<>();
    forEachState(
        rates.rates(),
        (yellow, red, cells, division, death) ->
            byClass
                .computeIfAbsent(pair.cellClass(yellow, red), mother -> table.blank())
                .add(yellow, red, Rates.isRate(division) ? 2 * division * cells : 0));
    double[] births = new double[Births.length(pair.types())];
    double allowance = allowance(NEGLIGIBLE * rates.fastestDivision());
    byClass.forEach(
        (mother, mothers) ->
            DivisionOperator.of(pair, rates, allowance, budget)
                .daughters(mothers)
                .forEach(
                    (yellow, red, born) ->
                        births[Births.index(pair.types(), mother, pair.cellClass(yellow, red))] +=
                            born));
    return new Births(pair.types(), births);
  }

  @Override
  public CopyTable times(double factor) {
    return new CopyTable(table.times(factor), pair, detection, budget);
  }

  @Override
  public CopyTable plus(double weight, CopyTable other) {
    return new CopyTable(table.plus(weight, other.table), pair, detection, budget);
  }

  @Override
  public ExpectedSums sums() {
    int types = pair.types();
    MomentSums[] byClass = new MomentSums[1 << types];
    Arrays.fill(byClass, MomentSums.ZERO);
    int both = pair.cellClass(1, types > 1 ? 1 : 0);
    for (int held = both; held > 0; held = (held - 1) & both) {
      int part = Subpopulation.partOf(held, types);
      for (int copies = 1; copies < histograms.length / (types + 1); copies++) {
        double cells = histograms[Histograms.index(types, part, copies)];
        byClass[held] = byClass[held].plus(1, MomentSums.of(cells, copies));
      }
    }
    return ExpectedSums.of(byClass, pair.byType(yellowCopies, redCopies));
  }

  @Override
  public ExpectedSums seen() {
    return detected().positive().sums().withFree(detected().free());
  }

  private Detected detected() {
    if (detection == 1) {
      return new Detected(this, 0);
    }
    if (detected == null) {
      Cuts cuts = new Cuts(allowance(NEGLIGIBLE), 0);
      double missed = 1 - detection;
      BandedMatrix seen =
          table.thinned(missed, cuts).transposed().thinned(missed, cuts).transposed();
      double free = seen.takeOrigin();
      detected = new Detected(new CopyTable(seen, pair, detection, budget), free);
    }
    return detected;
  }

  @Override
  public double[] profile() {
    return detected().positive().histograms;
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return new Histograms(pair.types(), profile);
  }
}
