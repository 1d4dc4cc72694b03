package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.FREE;

import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.equation.Expectation;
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

  /** Those that stand beside the values of the master equation at these snapshots. */
  static List<TheoryValue> of(Point point, List<Expectation> snapshots, List<TheoryValue> solved) {
    if (!applyTo(point)) {
      return List.of();
    }
    List<TheoryValue> values = new ArrayList<>();
    double s = selection(point);
    double end = snapshots.get(snapshots.size() - 1).time();
    if (MasterEquation.mostCopies(point.start()) == 1 && s >= 1) {
      double delta = s == 1 || end == 0 ? 0 : fittedDelta(point, end);
      for (TheoryValue free : curve(solved, FREE, Statistic.FRACTION)) {
        double time = snapshots.get(free.snapshot()).time();
        values.add(free.approximated(Method.PAPER_FREE, freeFraction(time, delta)));
      }
    }
    List<Subpopulation> parts = Subpopulation.partition(point.types());
    for (Method method : PaperMoments.methods(point.firstPhase().rates(), s)) {
      PaperMoments equations = new PaperMoments(point, s, method, end);
      for (int part = 1; part < parts.size(); part++) {
        for (TheoryValue moment : curve(solved, parts.get(part), Statistic.WEIGHTED_M1)) {
          double value = equations.moment(part, snapshots.get(moment.snapshot()));
          values.add(moment.approximated(method, value));
        }
      }
    }
    return values;
  }

  private static List<TheoryValue> curve(
      List<TheoryValue> values, Subpopulation cells, Statistic statistic) {
    return values.stream()
        .filter(
            one -> one.subpopulation().equals(cells) && one.statistic().equals(statistic.label()))
        .toList();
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
  private static double fittedDelta(Point point, double end) {
    double interval = end / FITTED_TIMES / point.timeScale();
    List<Double> times =
        IntStream.rangeClosed(1, FITTED_TIMES).mapToObj(i -> i * interval).toList();
    List<Expectation> exact =
        new MasterEquation(point, Recording.of(Clock.TIME, times)).solve().snapshots();
    // The misfit has a second, flat minimum far below zero, so search ever finer grids.
    double best = 0;
    for (double step = 1 / end; step * end > 1e-8; step /= 10) {
      double centre = best;
      double least = Double.POSITIVE_INFINITY;
      for (int i = -GRID; i <= GRID; i++) {
        double misfit = misfit(exact, centre + i * step);
        if (misfit < least) {
          least = misfit;
          best = centre + i * step;
        }
      }
    }
    return best;
  }

  private static double misfit(List<Expectation> exact, double delta) {
    double sum = 0;
    for (Expectation at : exact) {
      double free = at.actual().free() / at.actual().all().cells();
      sum += Math.pow(freeFraction(at.time(), delta) - free, 2);
    }
    return sum;
  }
}
