package ecdnasweep.theory.equation;

import ecdnasweep.model.Point;
import ecdnasweep.theory.numerics.Budget;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The solution of the master equation over a whole protocol, in the model's time. It holds one
 * period of the {@link PhaseCalendar} at a time, and cannot go back to an earlier one.
 */
final class PhasedSolution<P extends ExpectedCells<P>> {
  private static final double ROUNDING = 1e-13;

  private final List<UniformisedRates> phases;
  private final PhaseCalendar calendar;
  private final SeriesOptions options;
  private final Budget budget;
  private PhaseCalendar.Period period;
  private UniformisationSeries<P> series;

  private double kept = 1;

  /** {@link #luckyClone} less 1, when the period began. */
  private double cloneExcess;

  PhasedSolution(
      Point point,
      List<UniformisedRates> phases,
      P positive,
      double free,
      SeriesOptions options,
      Budget budget) {
    this.phases = phases;
    this.options = options;
    this.budget = budget;
    calendar = new PhaseCalendar(point);
    period = calendar.next();
    series = seriesFrom(new UniformisationSeries.Origin<>(positive, free, LossBound.ZERO, 0));
  }

  Expectation at(double time) {
    advanceTo(time);
    return series.at(time - period.begin());
  }

  /** The product of the shares that went on at the passages, up to the time last asked for. */
  double kept() {
    return kept;
  }

  /** For a neutral point of one phase: {@code scale} times the mean over a law of depths. */
  Expectation atDepths(double[] law, double scale) {
    return series.weighted(law, scale);
  }

  /** The first time from {@code from} on at which {@code size} cells are expected, or NaN. */
  double timeOfSize(double size, double from) {
    double time = from;
    advanceTo(time);
    double shortfall = shortfall(size, time);
    while (shortfall > ROUNDING) {
      UniformisedRates rates = rates();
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

  /**
   * The mean size that a clone of the fastest cells has at this time, if it is alive. One
   * realisation seldom differs from the others by many times more cells than this.
   */
  double luckyClone(double time) {
    advanceTo(time);
    return 1 + cloneExcessAt(time);
  }

  /** With division rate w and net growth g, the excess x of a living clone follows x' = g x + w. */
  private double cloneExcessAt(double time) {
    UniformisedRates rates = rates();
    double span = time - period.begin();
    double growth = rates.fastestGrowth();
    double births = growth == 0 ? span : Math.expm1(growth * span) / growth;
    return cloneExcess * Math.exp(growth * span)
        + Math.max(rates.freeDivision(), rates.fastestDivision()) * births;
  }

  /** Within the present period, whose end counts as the moment before any passage. */
  private double shortfall(double size, double time) {
    Expectation expectation = series.at(time - period.begin());
    budget.spend(50.0 * Budget.SCALAR * expectation.steps());
    return Math.log(size / expectation.sums().cells());
  }

  private void advanceTo(double time) {
    if (time < period.begin()) {
      throw new IllegalArgumentException("the period of time " + time + " is past");
    }
    while (time >= period.end()) {
      double excess = cloneExcessAt(period.end());
      period = calendar.next();
      cloneExcess = excess * period.share();
      kept *= period.share();
      series = seriesFrom(series.end(period.share()));
    }
  }

  private UniformisationSeries<P> seriesFrom(UniformisationSeries.Origin<P> origin) {
    return new UniformisationSeries<>(
        origin, rates(), period.end() - period.begin(), options.from(period.begin()), budget);
  }

  private UniformisedRates rates() {
    return phases.get(period.phase());
  }
}
