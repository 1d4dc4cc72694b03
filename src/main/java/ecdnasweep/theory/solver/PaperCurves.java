package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.FREE;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.equation.ExpectedSums;
import ecdnasweep.theory.equation.MasterEquation;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The paper's approximations, each where it applies. */
final class PaperCurves {
  private static final int FITTED_TIMES = 32;
  private static final int GRID = 20;

  /**
   * These may have any value, as may the keys of division and death if the rates come out right.
   */
  private static final Set<ParameterKind> OF_THE_PAPER =
      EnumSet.of(
          ParameterKind.NAME,
          ParameterKind.FIRST_PHASE_NAME,
          ParameterKind.LET,
          ParameterKind.DIVISION_FORMULA,
          ParameterKind.DEATH_FORMULA,
          ParameterKind.SWITCHING,
          ParameterKind.FOUNDER,
          ParameterKind.DOUBLING_TIME);

  private PaperCurves() {}

  static List<TheoryValue> of(
      Point point, MasterEquation.Solved exact, List<SnapshotValues> snapshots) {
    if (!applyTo(point)) {
      return List.of();
    }
    List<TheoryValue> values = new ArrayList<>();
    double s = selection(point);
    if (MasterEquation.mostCopies(point.start()) == 1 && s >= 1) {
      double end = snapshots.get(snapshots.size() - 1).time();
      double delta = s == 1 || end == 0 ? 0 : fittedDelta(exact, end);
      for (SnapshotValues at : snapshots) {
        double free = freeFraction(at.time(), delta);
        values.add(at.approximation(FREE, Statistic.FRACTION, Method.PAPER_FREE, free));
      }
    }
    List<Subpopulation> partition = Subpopulation.partition(point.types());
    PaperMoments equations = new PaperMoments(point, s);
    for (Method method : equations.methods()) {
      for (SnapshotValues at : snapshots) {
        double total = at.actual().positive().copies() / at.actual().cells();
        double[] shares = equations.shares(method, at.time());
        for (int part = 0; part < shares.length; part++) {
          double moment = total * shares[part];
          values.add(
              at.approximation(partition.get(part + 1), Statistic.WEIGHTED_M1, method, moment));
        }
      }
    }
    return values;
  }

  /** Whether this is the paper's model, with equal selection and a founder that has copies. */
  private static boolean applyTo(Point point) {
    Phase phase = point.firstPhase();
    return point.types().count() == 2
        && point.start().isFounder()
        && MasterEquation.mostCopies(point.start()) > 0
        && point.laterPhases().isEmpty()
        && phase.parameters().stream()
            .allMatch(
                key ->
                    OF_THE_PAPER.contains(key.kind())
                        || !key.kind().replacedBy().isEmpty()
                        || phase.isDefault(key))
        && !point.hasDeath()
        && phase.rates().division(0).equals(Formula.of(1))
        && selection(point) > 0
        && IntStream.of(1, 2, 3)
            .allMatch(held -> phase.rates().division(held).equals(Formula.of(selection(point))));
  }

  /** The division rate of a cell with one yellow copy. */
  private static double selection(Point point) {
    return point.firstPhase().rates().division(1).value(new int[] {1, 0});
  }

  /** Eq 18. */
  private static double freeFraction(double time, double delta) {
    return time / (2 + time * Math.exp(delta * time));
  }

  /** The paper leaves delta open. Least squares at even times keep it free of the snapshots. */
  private static double fittedDelta(MasterEquation.Solved solution, double end) {
    double[] exact = new double[FITTED_TIMES + 1];
    for (int i = 1; i <= FITTED_TIMES; i++) {
      ExpectedSums sums = solution.atTime().apply(end * i / FITTED_TIMES).sums();
      exact[i] = sums.free() / sums.cells();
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
