package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.POSITIVE;

import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.theory.equation.ExpectedSums;
import ecdnasweep.theory.equation.Histograms;
import ecdnasweep.theory.equation.LossBound;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.ReachableClasses;
import ecdnasweep.theory.equation.SolvedSnapshot;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns the expected sums of one snapshot into statistics, each with a bound on its error.
 *
 * <p>Let N be the expected size, and C, S and Q the expected sums of 1, k and k^2 over a
 * subpopulation, where k is a cell's copies. Then {@code fraction} is C / N (the paper's rho), the
 * weighted moments are S / N and Q / N (its M), {@code mean_copies} is S / C, and {@code
 * var_copies} is Q / C - (S / C)^2.
 */
public final class SnapshotValues {
  /** Distributions have no column for their error, so their cells must be known to this share. */
  private static final double WELL_RESOLVED = 1e-6;

  private final Point point;
  private final Recording recording;
  private final int snapshot;
  private final Method method;
  private final SolvedSnapshot solved;
  private final ReachableClasses reachable;
  private final ExpectedSums sums;

  /** Bounds the errors of the sums, as they are and as they are seen. */
  private final LossBound error;

  SnapshotValues(
      Point point, Recording recording, int snapshot, Method method, SolvedSnapshot solved) {
    this.point = point;
    this.recording = recording;
    this.snapshot = snapshot;
    this.method = method;
    this.solved = solved;
    reachable = ReachableClasses.of(point);
    sums = solved.expectation().census().seen();
    LossBound actual =
        solved.expectation().loss().plus(rounding(), LossBound.of(solved.expectation().sums()));
    // Gain and missed copies carry errors between free and positive cells.
    boolean gain =
        point.phases().stream().anyMatch(phase -> phase.rates().isUsed(ParameterKind.GAIN));
    error =
        actual.plus(
            1,
            new LossBound(
                gain || point.detection() < 1 ? actual.positive().cells() : 0,
                MomentSums.of(gain ? actual.free() : 0, 0)));
  }

  /**
   * The relative error of a sum. Each step rounds a few times, a founder's copies raise that error
   * to their power, and a class's sums are a difference of those of all smaller classes.
   */
  private double rounding() {
    double steps = solved.expectation().steps() + 1;
    double classes = Math.max(4, point.types().classes());
    return 2 * classes * Math.ulp(1.0) * steps * (steps + MasterEquation.mostCopies(point.start()));
  }

  List<TheoryValue> values() {
    List<TheoryValue> values = new ArrayList<>();
    for (Measure measure : Measures.of(point.types()).all()) {
      if (isPredicted(measure.statistic())) {
        values.add(
            theoryValue(
                measure.subpopulation(),
                measure.label(),
                method,
                value(measure),
                jackpot(measure)));
      }
    }
    return values;
  }

  /** An approximate value at this snapshot. */
  public TheoryValue approximation(Measure measure, Method by, double value) {
    return theoryValue(
        measure.subpopulation(),
        measure.label(),
        by,
        new Bounded(value, Double.NaN),
        jackpot(measure));
  }

  private TheoryValue theoryValue(
      Subpopulation cells, String statistic, Method by, Bounded number, double jackpot) {
    return new TheoryValue(
        snapshot,
        cells,
        statistic,
        by,
        number.value(),
        by.isExact() ? number.error() : Double.NaN,
        jackpot);
  }

  List<TheoryDistribution> distributions(Budget budget) {
    Histograms histograms = solved.expectation().histograms().apply(budget);
    List<TheoryDistribution> distributions = new ArrayList<>();
    for (Subpopulation group : Subpopulation.main(point.types())) {
      double cells = sums.of(group).cells();
      if (!group.equals(FREE) && cells > 0 && errors(group).cells() <= WELL_RESOLVED * cells) {
        double[] frequencies = new double[histograms.mostCopies() + 1];
        budget.keep(frequencies.length);
        frequencies[0] = group.equals(ALL) ? sums.free() / cells : 0;
        for (int copies = 1; copies < frequencies.length; copies++) {
          frequencies[copies] = histograms.cells(group, copies) / cells;
        }
        distributions.add(new TheoryDistribution(snapshot, group, method, frequencies));
      }
    }
    return distributions;
  }

  /**
   * The births to each kind of mother over the number of such mothers, as the cells truly are. The
   * rate from positive to free cells is gamma(t) of the paper's Eq 1.
   *
   * @param fastestDivision no cell divides faster
   */
  List<TheoryTransition> transitions(Method by, double fastestDivision) {
    List<TheoryTransition> transitions = new ArrayList<>();
    ExpectedSums actual = solved.expectation().sums();
    double mostBirths = 2 * fastestDivision * point.timeScale();
    for (Subpopulation mother : Flows.mothers(point.types())) {
      Bounded mothers = new Bounded(actual.of(mother).cells(), errors(mother).cells()).resolved();
      // Lucky mothers count for as much as their share of the mothers.
      double jackpot = mostBirths * solved.jackpot() * actual.cells() / mothers.value();
      for (Subpopulation daughter : Flows.daughters(point.types())) {
        double born = Math.max(0, solved.expectation().census().births().of(mother, daughter));
        Bounded rate =
            new Bounded(
                    born * point.timeScale(),
                    mostBirths * mothers.error() * point.types().classes())
                .over(mothers);
        String statistic = TheoryTransition.statistic(daughter.label());
        transitions.add(
            new TheoryTransition(daughter, theoryValue(mother, statistic, by, rate, jackpot)));
      }
    }
    return transitions;
  }

  /** The size of a sample at a time depends on the whole law of the population's size. */
  private boolean isPredicted(Statistic statistic) {
    boolean sampledAtTime = recording.sample() > 0 && recording.clock() == Clock.TIME;
    return switch (statistic) {
      case COUNT -> !sampledAtTime;
      case GROWN -> !sampledAtTime && point.passage() != null;
      case FRACTION, WEIGHTED_M1, WEIGHTED_M2, MEAN_COPIES, VAR_COPIES, MEAN -> true;
      default -> false;
    };
  }

  private Bounded value(Measure measure) {
    MomentSums own = sums.of(measure.subpopulation());
    MomentSums errors = errors(measure.subpopulation());
    Bounded cells = new Bounded(own.cells(), errors.cells());
    Bounded copies = new Bounded(own.copies(), errors.copies());
    Bounded squares = new Bounded(own.squares(), errors.squares());
    Bounded all = new Bounded(sums.cells(), errors(ALL).cells());

    return switch (measure.statistic()) {
      case COUNT -> recording.clock() == Clock.TIME ? cells : cells.over(all).times(cellsSeen());
      case GROWN -> cells.times(1 / solved.kept());
      case FRACTION -> cells.over(all);
      case WEIGHTED_M1 -> copies.over(all);
      case WEIGHTED_M2 -> squares.over(all);
      case MEAN_COPIES -> copies.resolved().over(cells.resolved());
      case VAR_COPIES -> squares.resolved().over(cells.resolved()).lessSquareOf(copies.over(cells));
      case MEAN -> new Bounded(sums.copiesOfType(measure.type()), errors.copies()).over(all);
      default -> throw new IllegalArgumentException(measure.label() + " has no pooled value");
    };
  }

  private MomentSums errors(Subpopulation group) {
    return reachable.allows(group) ? error.within(group) : MomentSums.ZERO;
  }

  private double cellsSeen() {
    double size = recording.at().get(snapshot);
    return recording.sample() > 0 ? Math.min(size, recording.sample()) : size;
  }

  /**
   * See {@link TheoryValue#jackpot}. A lucky clone adds its cells, each with Q / S copies, like the
   * cell that holds a random copy: where a few cells hold most copies, their luck is what counts.
   * The statistics left out only repeat the others.
   */
  private double jackpot(Measure measure) {
    Subpopulation group = measure.subpopulation();
    boolean positive = group.equals(POSITIVE);
    double copies = MomentSums.share(sums.positive().squares(), sums.positive().copies());
    double perCell =
        switch (measure.statistic()) {
          case COUNT -> recording.clock() == Clock.TIME ? sums.cells() : Double.NaN;
          case FRACTION -> group.equals(ALL) || positive ? Double.NaN : 1;
          case WEIGHTED_M1, MEAN -> positive ? Double.NaN : copies;
          case WEIGHTED_M2 -> positive ? Double.NaN : copies * copies;
          case VAR_COPIES -> group.equals(ALL) ? 2 * squaredDistance(copies) : Double.NaN;
          default -> Double.NaN;
        };
    return perCell * (reachable.allows(group) ? solved.jackpot() : 0);
  }

  /**
   * How far a daughter of such a cell may be from the mean of all cells, squared. The split counts
   * on its own, since it is all the spread there is while divisions are still rare.
   */
  private double squaredDistance(double copies) {
    double mean = sums.positive().copies() / sums.cells();
    double variance = Math.max(0, mean * (copies - mean));
    double split =
        point.phases().stream()
            .mapToDouble(phase -> LossBound.splitVariance(MomentSums.of(1, copies), phase.rates()))
            .max()
            .orElseThrow();
    return 1 + Math.pow(copies - mean, 2) + variance + split;
  }
}
