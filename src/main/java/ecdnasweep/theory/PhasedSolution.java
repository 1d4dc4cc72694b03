package ecdnasweep.theory;

import ecdnasweep.model.Point;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The solution of the master equation over all phases, each of which begins at a time. */
final class PhasedSolution<P extends ExpectedCells<P>> {
  private static final double ROUNDING = 1e-13;

  private final List<UniformisedRates> paces;
  private final double[] beginnings;
  private final UniformisationSeries.Origin<P> origin;
  private final Truncation precision;
  private final Budget budget;
  private final List<UniformisationSeries<P>> solved = new ArrayList<>();

  PhasedSolution(
      Point point, List<UniformisedRates> paces, P positive, Truncation precision, Budget budget) {
    this.paces = paces;
    this.precision = precision;
    this.budget = budget;
    beginnings = new double[paces.size() + 1];
    for (int phase = 1; phase < paces.size(); phase++) {
      beginnings[phase] = Math.max(beginnings[phase - 1], point.laterPhases().get(phase - 1).at());
    }
    beginnings[paces.size()] = Double.POSITIVE_INFINITY;
    double free =
        point.start().groups().stream()
            .filter(group -> group.state().copies(0) + group.state().copies(1) == 0)
            .mapToDouble(group -> group.cells())
            .sum();
    origin = new UniformisationSeries.Origin<>(positive, free, Bound.ZERO, 0);
  }

  Expectation at(double time) {
    int phase = 0;
    while (time > beginnings[phase + 1]) {
      phase++;
    }
    return series(phase).at(time - beginnings[phase]);
  }

  /** For a neutral point of one phase: {@code scale} times the mean over a law of depths. */
  Expectation atDepths(double[] law, double scale) {
    return series(0).weighted(law, scale);
  }

  /** The first time from {@code from} on at which {@code size} cells are expected, or NaN. */
  double timeOfSize(double size, double from) {
    double time = from;
    int phase = 0;
    double shortfall = shortfall(size, time);
    while (shortfall > ROUNDING) {
      while (time >= beginnings[phase + 1]) {
        phase++;
      }
      UniformisedRates pace = paces.get(phase);
      // No cell outgrows the fastest, so the size cannot come sooner than the first of these.
      double stride =
          pace.fastestGrowth() > 0
              ? Math.max(shortfall / pace.fastestGrowth(), 0.5 / pace.stepRate())
              : Double.POSITIVE_INFINITY;
      double next = Math.min(time + stride, beginnings[phase + 1]);
      if (Double.isInfinite(next)) {
        return Double.NaN;
      }
      shortfall = shortfall(size, next);
      if (shortfall < 0) {
        return new BrentSolver(ROUNDING, 0, ROUNDING)
            .solve(1000, t -> shortfall(size, t), time, next);
      }
      time = next;
    }
    return time;
  }

  /**
   * The mean size that a clone of the fastest cells has at this time, if it is alive. One
   * realisation seldom differs from the others by many times more cells than this.
   */
  double luckyClone(double time) {
    double excess = 0;
    for (int phase = 0; beginnings[phase] < time; phase++) {
      UniformisedRates pace = paces.get(phase);
      double span = Math.min(time, beginnings[phase + 1]) - beginnings[phase];
      double growth = pace.fastestGrowth();
      double births = growth == 0 ? span : Math.expm1(growth * span) / growth;
      excess = excess * Math.exp(growth * span) + Math.max(1, pace.fastestDivision()) * births;
    }
    return 1 + excess;
  }

  private double shortfall(double size, double time) {
    Expectation expectation = at(time);
    budget.spend(50.0 * Budget.SCALAR * expectation.steps());
    return Math.log(size / expectation.tally().cells());
  }

  private UniformisationSeries<P> series(int phase) {
    while (solved.size() <= phase) {
      int next = solved.size();
      double begin = beginnings[next];
      solved.add(
          new UniformisationSeries<>(
              next == 0 ? origin : solved.get(next - 1).end(),
              paces.get(next),
              beginnings[next + 1] - begin,
              new Truncation(precision.cutoff(), precision.horizon() - begin, precision.profiles()),
              budget));
    }
    return solved.get(phase);
  }
}
