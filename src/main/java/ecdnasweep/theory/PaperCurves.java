package ecdnasweep.theory;

import static ecdnasweep.theory.TwoTypeSubpopulation.FREE;
import static ecdnasweep.theory.TwoTypeSubpopulation.MIX;
import static ecdnasweep.theory.TwoTypeSubpopulation.RED;
import static ecdnasweep.theory.TwoTypeSubpopulation.YELLOW;

import ecdnasweep.model.Point;
import ecdnasweep.model.TwoTypeRates;
import java.util.ArrayList;
import java.util.List;

/** The paper's approximations, each where it applies. */
final class PaperCurves {
  private static final int FITTED_TIMES = 32;
  private static final int GRID = 20;

  private PaperCurves() {}

  /** Whether this is the paper's model, with equal selection and a founder that has copies. */
  static boolean applyTo(Point point) {
    TwoTypeRates rates = TwoTypeRates.of(point.firstPhase());
    return point.start().isFounder()
        && Reach.mostCopies(point.start()) > 0
        && point.laterPhases().isEmpty()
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
    if (Reach.mostCopies(point.start()) == 1 && TwoTypeRates.of(point.firstPhase()).sY() >= 1) {
      double end = moments.get(moments.size() - 1).time();
      double delta =
          TwoTypeRates.of(point.firstPhase()).sY() == 1 || end == 0
              ? 0
              : fittedDelta(exact.timeline(), end);
      for (int i = 0; i < moments.size(); i++) {
        double free = freeFraction(moments.get(i).time(), delta);
        predictions.add(
            readouts
                .get(i)
                .approximation(FREE, TwoTypeStatistic.FRACTION, Method.PAPER_FREE, free));
      }
    }
    PaperMoments equations = new PaperMoments(point, new Budget(Omission.TOO_MANY_GENERATIONS));
    for (Method method : equations.methods()) {
      for (int i = 0; i < moments.size(); i++) {
        ExpectedSums tally = moments.get(i).expectation().tally();
        double total = tally.positive().copies() / tally.cells();
        PaperMoments.Shares shares = equations.at(method, moments.get(i).time());
        for (TwoTypeSubpopulation kind : List.of(YELLOW, RED, MIX)) {
          predictions.add(
              readouts
                  .get(i)
                  .approximation(
                      kind, TwoTypeStatistic.WEIGHTED_M1, method, total * shares.of(kind)));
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
