package ecdnasweep.theory.solver;

import static ecdnasweep.model.Subpopulation.ALL;
import static ecdnasweep.model.Subpopulation.FREE;
import static ecdnasweep.model.Subpopulation.POSITIVE;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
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
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.MomentSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns the expected sums of one snapshot into statistics, each with a bound on its error.
 *
 * <p>Let N be the expected size, and C, S and Q the expected sums of 1, k and k^2 over a
 * subpopulation, where k is a cell's copies. Then {@code fraction} is C / N (the paper's rho), the
 * weighted moments are S / N and Q / N (its M), {@code mean_copies} is S / C, and {@code
 * var_copies} is Q / C - (S / C)^2.
 */
final class SnapshotValues {
  /** Distributions have no column for their error, so their cells must be known to this share. */
  private static final double WELL_RESOLVED = 1e-6;

  /** Drift in a scaled run lets the clone of one followed cell grow to about so many of them. */
  private static final double DRIFT = 20;

  private final Point point;
  private final Recording recording;
  private final MasterEquation.Solved solved;
  private final int index;
  private final MasterEquation.Snapshot snapshot;
  private final ReachableClasses reachable;
  private final ExpectedSums sums;

  /** A sample gives each realisation one weight, and the master equation weighs them by size. */
  private final boolean sampledAtTime;

  /** The cells that a very lucky realisation may add, over the expected size. */
  private final double luckyShare;

  /** Bounds the errors of the sums, as they are and as they are seen. */
  private final LossBound error;

  SnapshotValues(
      Point point, Recording recording, long follow, MasterEquation.Solved solved, int index) {
    this.point = point;
    this.recording = recording;
    this.solved = solved;
    this.index = index;
    snapshot = solved.snapshots().get(index);
    reachable = ReachableClasses.of(point);
    sums = snapshot.expectation().census().seen();
    sampledAtTime = recording.sample() > 0 && recording.clock() == Clock.TIME;
    luckyShare = luckyShare(follow);
    LossBound actual = snapshot.expectation().loss().plus(rounding(), LossBound.of(actual()));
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
    double steps = snapshot.expectation().steps() + 1;
    double classes = Math.max(4, point.types().classes());
    return 2 * classes * Math.ulp(1.0) * steps * (steps + MasterEquation.mostCopies(point.start()));
  }

  /** The model's. */
  double time() {
    return snapshot.time();
  }

  /** Of the cells as they are. */
  ExpectedSums actual() {
    return snapshot.expectation().sums();
  }

  List<TheoryValue> values() {
    return Measures.of(point.types()).all().stream()
        .filter(measure -> isPredicted(measure.statistic()))
        .map(measure -> theoryValue(measure, method(), value(measure)))
        .toList();
  }

  private Method method() {
    return solved.exact() && !sampledAtTime ? Method.EXACT : Method.MEAN_FIELD;
  }

  /** An approximate value at this snapshot. */
  TheoryValue approximation(Subpopulation cells, Statistic statistic, Method by, double value) {
    Measure measure = Measures.of(point.types()).get(cells, statistic);
    return theoryValue(measure, by, new Bounded(value, Double.NaN));
  }

  private TheoryValue theoryValue(Measure measure, Method by, Bounded number) {
    return theoryValue(measure.subpopulation(), measure.label(), by, number, jackpot(measure));
  }

  private TheoryValue theoryValue(
      Subpopulation cells, String statistic, Method by, Bounded number, double jackpot) {
    double bound = by.isExact() ? number.error() : Double.NaN;
    return new TheoryValue(index, cells, statistic, by, number.value(), bound, jackpot);
  }

  /** None unless the job records them here. */
  List<TheoryDistribution> distributions(Budget budget) {
    if (!recording.distributions().covers(index, recording.snapshots())) {
      return List.of();
    }
    Histograms histograms = snapshot.expectation().histograms().apply(budget);
    List<TheoryDistribution> distributions = new ArrayList<>();
    for (Subpopulation group : Subpopulation.main(point.types())) {
      double cells = sums.of(group).cells();
      if (!group.equals(FREE) && cells > 0 && errors(group).cells() <= WELL_RESOLVED * cells) {
        double[] counts = histograms.of(group);
        budget.keep(counts.length);
        counts[0] = group.equals(ALL) ? sums.free() : 0;
        double[] frequencies = Arrays.stream(counts).map(count -> count / cells).toArray();
        distributions.add(new TheoryDistribution(index, group, method(), frequencies));
      }
    }
    return distributions;
  }

  /**
   * The births to each kind of mother over the number of such mothers, as the cells truly are, if
   * the job records them here. The rate from positive to free cells is gamma(t) of the paper's Eq
   * 1.
   */
  List<TheoryValue> transitions() {
    if (!recording.transitions().covers(index, recording.snapshots())) {
      return List.of();
    }
    List<TheoryValue> transitions = new ArrayList<>();
    Method by = solved.exact() ? Method.EXACT : Method.MEAN_FIELD;
    double mostBirths = 2 * solved.fastestDivision() * point.timeScale();
    for (Subpopulation mother : Flows.mothers(point.types())) {
      Bounded mothers = new Bounded(actual().of(mother).cells(), errors(mother).cells()).resolved();
      double mostMissed = mostBirths * mothers.error() * point.types().classes();
      // Lucky mothers count for as much as their share of the mothers.
      double jackpot = mostBirths * luckyShare * actual().cells() / mothers.value();
      for (Subpopulation daughter : Flows.daughters(point.types())) {
        double born = snapshot.expectation().census().born(mother, daughter) * point.timeScale();
        Bounded rate = new Bounded(born, mostMissed).over(mothers);
        transitions.add(
            theoryValue(mother, TheoryValue.RATE_TO + daughter.label(), by, rate, jackpot));
      }
    }
    return transitions;
  }

  /** The size of a sample at a time depends on the whole law of the population's size. */
  private boolean isPredicted(Statistic statistic) {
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
      case GROWN -> cells.times(1 / snapshot.kept());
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
    double size = recording.at().get(index);
    return recording.sample() > 0 ? Math.min(size, recording.sample()) : size;
  }

  /**
   * Clone sizes are geometric, so a random cell's clone is twice as large as the mean one. The luck
   * of a counted or a followed cell is that of all that it stands for. In a sample, even one cell
   * is a large share.
   *
   * <p>At a size, one clone can be no more than the whole. The tests allow for that much, unless
   * the start is so large that this would hide every fault. A scaled run is not exact at a size
   * past those that it follows, and is not tested there.
   */
  private double luckyShare(long follow) {
    long lines = point.start().isFounder() ? point.startCells() : point.start().cells();
    double standsFor = Math.max(1, point.startCells() / Math.min((double) lines, follow / DRIFT));
    double clone = 2 * snapshot.luckyClone() * standsFor / actual().cells();
    double share = Math.max(clone, recording.sample() > 0 ? 1.0 / recording.sample() : 0);
    if (recording.clock() == Clock.TIME) {
      return share;
    }
    if (recording.at().get(index) > (double) follow) {
      return Double.NaN;
    }
    return point.startCells() > Limits.INDIVIDUAL_CELLS ? Math.min(1, share) : 1;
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
    return perCell * (reachable.allows(group) ? luckyShare : 0);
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
