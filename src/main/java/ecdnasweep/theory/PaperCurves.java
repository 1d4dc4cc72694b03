package ecdnasweep.theory;

import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.MIX;
import static ecdnasweep.model.Subpopulation.RED;
import static ecdnasweep.model.Subpopulation.YELLOW;

import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Statistic;
import ecdnasweep.model.Subpopulation;
import java.util.ArrayList;
import java.util.List;

/** The paper's approximations, each where it applies. */
final class PaperCurves {
  private static final int FITTED_TIMES = 32;
  private static final int GRID = 20;

  private PaperCurves() {}

  /** Whether this is the paper's model, with equal selection and a founder that has copies. */
  static boolean applyTo(Point point) {
    Rates rates = point.rates();
    return point.start().isFounder()
        && Reach.mostCopies(point.start()) > 0
        && point.phases().isEmpty()
        && rates.sY() == rates.sR()
        && rates.sY() == rates.sM()
        && !rates.hasDeath()
        && !rates.hasDose()
        && rates.cosegregation() == 0;
  }

  static List<TheoryValue> predictions(
      Point point, MasterEquation.Solved exact, List<Readout> readouts) {
    List<TheoryValue> predictions = new ArrayList<>();
    List<SolvedSnapshot> moments = exact.moments();
    if (Reach.mostCopies(point.start()) == 1 && point.rates().sY() >= 1) {
      double end = moments.get(moments.size() - 1).time();
      double delta = point.rates().sY() == 1 || end == 0 ? 0 : fittedDelta(exact.timeline(), end);
      for (int i = 0; i < moments.size(); i++) {
        double free = freeFraction(moments.get(i).time(), delta);
        predictions.add(
            readouts.get(i).approximation(FREE, Statistic.FRACTION, Method.PAPER_FREE, free));
      }
    }
    PaperMoments equations = new PaperMoments(point, new Budget(Omission.TOO_MANY_GENERATIONS));
    for (Method method : equations.methods()) {
      for (int i = 0; i < moments.size(); i++) {
        ExpectedSums tally = moments.get(i).expectation().tally();
        double total = tally.positive().copies() / tally.cells();
        PaperMoments.Shares shares = equations.at(method, moments.get(i).time());
        for (Subpopulation kind : List.of(YELLOW, RED, MIX)) {
          predictions.add(
              readouts
                  .get(i)
                  .approximation(kind, Statistic.WEIGHTED_M1, method, total * shares.of(kind)));
        }
      }
    }
    return predictions;
  }

  private static double freeFraction(double time, double delta) {
    return time / (2 + time * Math.exp(delta * time));
  }

  /** The paper leaves delta open. Least squares at even times keep it free of the snapshots. */
  private static double fittedDelta(PhasedSolution<?> timeline, double end) {
    double[] exact = new double[FITTED_TIMES + 1];
    for (int i = 1; i <= FITTED_TIMES; i++) {
      ExpectedSums tally = timeline.at(end * i / FITTED_TIMES).tally();
      exact[i] = tally.free() / tally.cells();
    }
    // The misfit has a second, flat minimum far below zero, so search ever finer grids.
    double best = 0;
    for (double step = 1 / end; step * end > 1e-8; step /= 10) {
      double centre = best;
      double least = Double.POSITIVE_INFINITY;
      for (int i = -GRID; i <= GRID; i++) {
        double misfit = misfit(exact, end, centre + i * step);
        if (misfit < least) {
          least = misfit;
          best = centre + i * step;
        }
      }
    }
    return best;
  }

  private static double misfit(double[] exact, double end, double delta) {
    double sum = 0;
    for (int i = 1; i <= FITTED_TIMES; i++) {
      sum += Math.pow(freeFraction(end * i / FITTED_TIMES, delta) - exact[i], 2);
    }
    return sum;
  }
}
