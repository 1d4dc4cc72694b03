package ecdnasweep.theory.equation;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.equation.CellTable.Count;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The solution of the master equation, in the model's time. Within a period of the {@link
 * PhaseCalendar} it is a weighted sum of the populations after 0, 1, 2, ... steps (see {@link
 * UniformisedRates}). Steps are taken as they are needed, and serve all snapshots. It holds one
 * period at a time, and cannot go back to an earlier one.
 */
final class UniformisationSeries {
  /** The share of a sum that may be left in the terms that are not added. */
  static final double TAIL = 1e-11;

  /** What one period leaves out grows in the later ones, so it shrinks with a finer cut-off. */
  private static final double TAIL_FOR_EACH_CUTOFF = 1e8;

  /** Caps the mean number of steps in a period. */
  private static final int MOST_STEPS = 2000;

  private static final double BOLDEST_CUTOFF = 1e-5;
  private static final double ROUNDING = 1e-13;

  /** The cells after some steps, their sums, and a bound on those that are missing. */
  private record Term(Count count, MomentSums sums, MomentSums loss) {}

  private final CellTable table;
  private final PhaseCalendar period;
  private final double cutoff;
  private final double horizon;
  private final Budget budget;
  private int earlierSteps;

  // Of the present period.
  private UniformisedRates rates;
  private List<Term> terms;
  private double[] endWeights;
  private BandedMatrix latest;
  private BandedMatrix atEnd;

  /**
   * How boldly unlikely copy numbers are cut off affects the cost and the size of the error bound,
   * never whether the bound holds.
   *
   * @param cutoff the share of the positive cells that one cut may drop
   * @param horizon the last time of interest, or infinity if that is not known
   */
  UniformisationSeries(
      CellTable table, PhaseCalendar calendar, double cutoff, double horizon, Budget budget) {
    this.table = table;
    this.cutoff = cutoff;
    this.horizon = horizon;
    this.budget = budget;
    period = calendar;
    beginPeriod(table.start(), MomentSums.ZERO);
  }

  private void beginPeriod(BandedMatrix cells, MomentSums loss) {
    rates = period.rates();
    terms = new ArrayList<>();
    endWeights = weightsIfInReach(period.end() - period.begin());
    latest = cells;
    atEnd = cells.blank();
    append(loss);
  }

  private void advanceTo(double time) {
    while (time >= period.end()) {
      double tail = TAIL_FOR_EACH_CUTOFF * cutoff;
      Expectation end = inPeriod(period.end(), tail > 0 ? Math.min(TAIL, tail) : TAIL);
      double scale = scale(period.end());
      double share = period.next();
      earlierSteps = end.steps();
      beginPeriod(atEnd.times(share * scale), MomentSums.ZERO.plus(share, end.loss()));
    }
  }

  Expectation at(double time) {
    advanceTo(time);
    return inPeriod(time, TAIL);
  }

  /** The period's end counts as the moment before any passage. */
  private Expectation inPeriod(double time, double tail) {
    double[] weights = weightsIfInReach(time - period.begin());
    if (weights.length == 0) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    return weighted(weights, time, tail);
  }

  /** The first time from {@code from} on at which {@code size} cells are expected, or NaN. */
  double timeOfSize(double size, double from) {
    double time = from;
    double shortfall = shortfall(size, time);
    while (shortfall > ROUNDING) {
      double leastStride = Math.max(0.5 / rates.stepRate(), (time - period.begin()) / 20);
      // No cell outgrows the fastest, so the size cannot come sooner than the first of these.
      double stride =
          rates.fastestGrowth() > 0
              ? Math.max(shortfall / rates.fastestGrowth(), leastStride)
              : Double.POSITIVE_INFINITY;
      double next = Math.min(time + stride, period.end());
      if (Double.isInfinite(next)) {
        return Double.NaN;
      }
      shortfall = shortfall(size, next);
      if (shortfall < 0) {
        return new BrentSolver(ROUNDING, 0, ROUNDING)
            .solve(1000, t -> shortfall(size, t), time, next);
      }
      time = next;
      if (time == period.end()) {
        advanceTo(time);
        shortfall = shortfall(size, time);
      }
    }
    return time;
  }

  private double shortfall(double size, double time) {
    Expectation expectation = inPeriod(time, TAIL);
    budget.spend(50.0 * Budget.SCALAR * expectation.steps());
    return Math.log(size / expectation.actual().all().cells());
  }

  /** The cells at a time, where the number of steps until then has the law {@code weights}. */
  Expectation weighted(double[] weights, double time, double allowedTail) {
    double[] scaled = Vectors.times(scale(time), weights);
    Census actual = Census.NONE;
    Census seen = Census.NONE;
    MomentSums sums = MomentSums.ZERO;
    MomentSums loss = MomentSums.ZERO;
    List<double[][]> profiles = new ArrayList<>();
    for (int n = 0; n < scaled.length; n++) {
      Term term = term(n);
      actual = actual.plus(scaled[n], term.count().actual());
      seen = seen.plus(scaled[n], term.count().seen());
      sums = sums.plus(scaled[n], term.sums());
      loss = loss.plus(scaled[n], term.loss());
      profiles.add(term.count().profile());
      if (sums.cells() > 0 && scaled[n] * term.sums().cells() <= allowedTail * sums.cells()) {
        MomentSums tail = tailAfter(n, scaled);
        if (tail.shareOf(sums.plus(1, loss)) <= allowedTail) {
          loss = loss.plus(1, tail);
          break;
        }
      }
    }
    budget.spend(2.0 * profiles.size() * actual.births().length);
    if (!Double.isFinite(sums.cells() + sums.squares() + loss.squares())) {
      throw new Unsolvable(Omission.TOO_MANY_GENERATIONS);
    }
    return new Expectation(
        time,
        actual,
        seen,
        loss,
        earlierSteps + profiles.size(),
        period.luckyClone(time),
        period.kept(),
        allowed -> histograms(profiles, scaled, allowed));
  }

  /** Bounds the weighted sum of the terms after this one. */
  private MomentSums tailAfter(int last, double[] weights) {
    budget.spend(60.0 * Budget.SCALAR * weights.length);
    MomentSums term = term(last).sums().plus(1, term(last).loss());
    MomentSums tail = MomentSums.ZERO;
    for (int n = last + 1; n < weights.length; n++) {
      term = rates.atBest(term, pace());
      tail = tail.plus(weights[n], term);
    }
    return tail;
  }

  private double[][] histograms(List<double[][]> profiles, double[] weights, Budget allowed) {
    double[][] sum = new double[profiles.get(0).length][0];
    for (int n = 0; n < profiles.size(); n++) {
      for (int part = 0; part < sum.length; part++) {
        allowed.spend(2.0 * sum[part].length);
        sum[part] = Vectors.plus(sum[part], weights[n], profiles.get(n)[part]);
      }
    }
    return table.histograms(sum, allowed);
  }

  private Term term(int n) {
    while (terms.size() <= n) {
      Term last = terms.get(terms.size() - 1);
      double span = Math.min(period.end(), horizon) - period.begin();
      double positive = last.count().actual().of(Subpopulation.POSITIVE).cells();
      Cuts cuts = new Cuts(nextCutoff(span) * positive, rates.meanGain() > 0 ? 2 : 0);
      double before = budget.spent();
      latest = table.step(latest, rates, cuts);
      if (rates.stepRate() * span <= MOST_STEPS) {
        double stepsLeft = rates.stepRate() * pace() * span - terms.size();
        budget.expect((budget.spent() - before) * stepsLeft);
      }
      append(rates.atBest(last.loss(), pace()).plus(1, cuts.dropped()));
    }
    return terms.get(n);
  }

  private void append(MomentSums loss) {
    int n = terms.size();
    Count count = table.count(latest, rates);
    budget.hold((long) n * count.actual().births().length);
    Arrays.stream(count.profile()).forEach(part -> budget.keep(part.length));
    terms.add(new Term(count, count.actual().all(), loss));
    if (n < endWeights.length) {
      atEnd = atEnd.plus(endWeights[n], latest);
    }
  }

  /**
   * The factor by which a step may multiply the cells that were cut off. Where a rate rises without
   * end there is no such bound, and the expected size may even be infinite, through cells far too
   * rare for any run to meet. They are then taken to grow like the others.
   */
  private double pace() {
    int n = terms.size() - 1;
    double cells = terms.get(n).sums().cells();
    return rates.everywhere() || n == 0 || cells == 0
        ? 1
        : Math.min(1, cells / terms.get(n - 1).sums().cells());
  }

  /** Late terms are the widest, but they have little weight and may be cut more boldly. */
  private double nextCutoff(double span) {
    double[] weights = weightsIfInReach(pace() * span);
    double weightLeft = weights.length == 0 ? 1 : Arrays.stream(weights).skip(terms.size()).sum();
    return Math.min(BOLDEST_CUTOFF, cutoff / weightLeft);
  }

  private double scale(double time) {
    return Math.exp(rates.fastestGrowth() * (time - period.begin()));
  }

  /** The law of the number of steps in a span of time; empty if they are too many. */
  private double[] weightsIfInReach(double span) {
    double steps = rates.stepRate() * Math.max(0, span);
    return steps <= MOST_STEPS ? DepthLaws.poisson(steps) : new double[0];
  }
}
