package ecdnasweep.paper;

import static ecdnasweep.model.Subpopulation.FREE;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.equation.ExpectedSums;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.SolvedSnapshot;
import ecdnasweep.theory.solver.Approximations;
import ecdnasweep.theory.solver.SnapshotValues;
import ecdnasweep.theory.solver.TheoryValue;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The paper's approximations, each where it applies. */
public final class PaperCurves implements Approximations {
  private static final long serialVersionUID = 1;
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

  @Override
  public List<TheoryValue> of(
      Point point, MasterEquation.Solved exact, List<SnapshotValues> snapshots) {
    List<TheoryValue> values = new ArrayList<>();
    if (applyTo(point)) {
      values.addAll(freeFractions(point, exact, snapshots));
      values.addAll(moments(point, exact, snapshots));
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
                        || Double.compare(phase.get(key), key.defaultValue()) == 0)
        && !point.hasDeath()
        && phase.rates().division(0).equals(Formula.of(1))
        && selection(point) > 0
        && IntStream.of(1, 2, 3)
            .allMatch(held -> phase.rates().division(held).equals(Formula.of(selection(point))));
  }

  /** The division rate of a cell with one yellow copy. */
  static double selection(Point point) {
    return point.firstPhase().rates().division(1).value(new int[] {1, 0});
  }

  private static List<TheoryValue> freeFractions(
      Point point, MasterEquation.Solved exact, List<SnapshotValues> snapshots) {
    double s = selection(point);
    if (MasterEquation.mostCopies(point.start()) > 1 || s < 1) {
      return List.of();
    }
    List<SolvedSnapshot> solved = exact.snapshots();
    double end = solved.get(solved.size() - 1).time();
    double delta = s == 1 || end == 0 ? 0 : fittedDelta(exact, end);
    Measure free = Measures.of(point.types()).get(FREE, Statistic.FRACTION);
    return IntStream.range(0, solved.size())
        .mapToObj(
            i ->
                snapshots
                    .get(i)
                    .approximation(
                        free, PaperMethod.FREE.method(), freeFraction(solved.get(i).time(), delta)))
        .toList();
  }

  private static List<TheoryValue> moments(
      Point point, MasterEquation.Solved exact, List<SnapshotValues> snapshots) {
    List<TheoryValue> values = new ArrayList<>();
    List<Subpopulation> partition = Subpopulation.partition(point.types());
    PaperMoments equations = new PaperMoments(point);
    for (PaperMethod method : equations.methods()) {
      for (int i = 0; i < exact.snapshots().size(); i++) {
        SolvedSnapshot solved = exact.snapshots().get(i);
        ExpectedSums sums = solved.expectation().sums();
        double total = sums.positive().copies() / sums.cells();
        double[] shares = equations.shares(method, solved.time());
        for (int part = 0; part < shares.length; part++) {
          Measure measure =
              Measures.of(point.types()).get(partition.get(part + 1), Statistic.WEIGHTED_M1);
          values.add(
              snapshots.get(i).approximation(measure, method.method(), total * shares[part]));
        }
      }
    }
    return values;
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
