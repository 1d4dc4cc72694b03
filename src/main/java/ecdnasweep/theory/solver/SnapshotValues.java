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
import ecdnasweep.theory.equation.Budget;
import ecdnasweep.theory.equation.Census;
import ecdnasweep.theory.equation.Expectation;
import ecdnasweep.theory.equation.MasterEquation;
import ecdnasweep.theory.equation.MomentSums;
import ecdnasweep.theory.equation.ReachableClasses;
import ecdnasweep.theory.equation.UniformisedRates;
import ecdnasweep.theory.equation.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final Expectation snapshot;
  private final ReachableClasses reachable;
  private final Census sums;
  private final MomentSums whole;

  /** A sample gives each realisation one weight, and the master equation weighs them by size. */
  private final boolean sampledAtTime;

  /** The cells that a very lucky realisation may add, over the expected size. */
  private final double luckyShare;

  /** Gain carries errors between free and positive cells. */
  private final boolean gain;

  /**
   * The relative error of a sum. Each step rounds a few times, a founder's copies raise that error
   * to their power, and a class's sums are a difference of those of all smaller classes.
   */
  private final double rounding;

  SnapshotValues(
      Point point, Recording recording, long follow, MasterEquation.Solved solved, int index) {
    this.point = point;
    this.recording = recording;
    this.solved = solved;
    this.index = index;
    snapshot = solved.snapshots().get(index);
    reachable = ReachableClasses.of(point);
    sums = snapshot.seen();
    whole = sums.all();
    sampledAtTime = recording.sample() > 0 && recording.clock() == Clock.TIME;
    luckyShare = luckyShare(follow);
    gain = point.phases().stream().anyMatch(phase -> phase.rates().isUsed(ParameterKind.GAIN));
    double steps = snapshot.steps() + 1;
    double power = steps + MasterEquation.mostCopies(point.start());
    rounding = 2 * Math.max(4, point.types().classes()) * Math.ulp(1.0) * steps * power;
  }

  /** With its transitions, if the job records them here. */
  List<TheoryValue> values() {
    List<TheoryValue> values = new ArrayList<>();
    for (Measure measure : Measures.of(point.types()).all()) {
      Bounded value = value(measure);
      if (value != null) {
        values.add(
            theoryValue(
                measure.subpopulation(), measure.label(), method(), value, jackpot(measure)));
      }
    }
    if (recording.transitions().covers(index, recording.snapshots())) {
      Flows.mothers(point.types()).forEach(mother -> values.addAll(transitions(mother)));
    }
    return values;
  }

  private Method method() {
    return solved.exact() && !sampledAtTime ? Method.EXACT : Method.MEAN_FIELD;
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
    double[][] histograms = snapshot.histograms().apply(budget);
    List<TheoryDistribution> distributions = new ArrayList<>();
    for (Subpopulation group : Subpopulation.main(point.types())) {
      double cells = sums.of(group).cells();
      if (!group.equals(FREE) && cells > 0 && errors(group).cells() <= WELL_RESOLVED * cells) {
        double[] counts = {0};
        for (int part = 0; part < histograms.length; part++) {
          // Class 3, of the first two types, stands for all mix cells.
          if (group.contains(part < point.types().count() ? 1 << part : 3)) {
            counts = Vectors.plus(counts, 1, histograms[part]);
          }
        }
        counts[0] = group.equals(ALL) ? sums.free() : 0;
        budget.keep(counts.length);
        double[] frequencies = Arrays.stream(counts).map(count -> count / cells).toArray();
        distributions.add(new TheoryDistribution(index, group, method(), frequencies));
      }
    }
    return distributions;
  }

  /**
   * The births to one kind of mother over the number of such mothers, as the cells truly are. The
   * rate from positive to free cells is gamma(t) of the paper's Eq 1.
   */
  private List<TheoryValue> transitions(Subpopulation mother) {
    Census actual = snapshot.actual();
    Method by = solved.exact() ? Method.EXACT : Method.MEAN_FIELD;
    double mostBirths = 2 * solved.fastestDivision() * point.timeScale();
    Bounded mothers = new Bounded(actual.of(mother).cells(), errors(mother).cells()).resolved();
    double mostMissed = mostBirths * mothers.error() * point.types().classes();
    // Lucky mothers count for as much as their share of the mothers.
    double jackpot = mostBirths * luckyShare * actual.all().cells() / mothers.value();
    List<TheoryValue> rates = new ArrayList<>();
    for (Subpopulation daughter : Flows.daughters(point.types())) {
      double born = actual.born(mother, daughter) * point.timeScale();
      Bounded rate = new Bounded(born, mostMissed).over(mothers);
      rates.add(theoryValue(mother, TheoryValue.RATE_TO + daughter.label(), by, rate, jackpot));
    }
    return rates;
  }

  /**
   * Null if theory does not predict it. The size of a sample at a time depends on the whole law of
   * the population's size.
   */
  private @Nullable Bounded value(Measure measure) {
    MomentSums own = sums.of(measure.subpopulation());
    MomentSums errors = errors(measure.subpopulation());
    Bounded cells = new Bounded(own.cells(), errors.cells());
    Bounded copies = new Bounded(own.copies(), errors.copies());
    Bounded squares = new Bounded(own.squares(), errors.squares());
    Bounded all = new Bounded(whole.cells(), errors(ALL).cells());

    Bounded count = recording.clock() == Clock.TIME ? cells : cells.over(all).times(cellsSeen());
    return switch (measure.statistic()) {
      case COUNT -> sampledAtTime ? null : count;
      case GROWN ->
          sampledAtTime || point.passage() == null ? null : cells.times(1 / snapshot.kept());
      case FRACTION -> cells.over(all);
      case WEIGHTED_M1 -> copies.over(all);
      case WEIGHTED_M2 -> squares.over(all);
      case MEAN_COPIES -> copies.resolved().over(cells.resolved());
      case VAR_COPIES -> squares.resolved().over(cells.resolved()).lessSquareOf(copies.over(cells));
      case MEAN -> new Bounded(sums.copiesOfType(measure.type()), errors.copies()).over(all);
      default -> null;
    };
  }

  /** Bounds the errors of its sums, as they are and as they are seen. */
  private MomentSums errors(Subpopulation group) {
    if (!reachable.allows(group)) {
      return MomentSums.ZERO;
    }
    MomentSums lost = snapshot.loss();
    Subpopulation rounded = group;
    if (!group.contains(0)) {
      lost = new MomentSums(lost.mostPositive(), lost.copies(), lost.squares());
      rounded = POSITIVE;
    }
    // Missed copies, too, carry errors from positive cells to free ones.
    boolean mingled = gain || (group.equals(FREE) && point.detection() < 1);
    return lost.plus(rounding, snapshot.actual().of(mingled ? ALL : rounded));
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
    double clone = 2 * snapshot.luckyClone() * standsFor / snapshot.actual().all().cells();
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
    double copies = MomentSums.share(whole.squares(), whole.copies());
    double perCell =
        switch (measure.statistic()) {
          case COUNT -> recording.clock() == Clock.TIME ? whole.cells() : Double.NaN;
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
    double mean = whole.copies() / whole.cells();
    double variance = Math.max(0, mean * (copies - mean));
    double split =
        point.phases().stream()
            .mapToDouble(
                phase -> UniformisedRates.splitVariance(MomentSums.of(1, copies), phase.rates()))
            .max()
            .orElseThrow();
    return 1 + Math.pow(copies - mean, 2) + variance + split;
  }
}
