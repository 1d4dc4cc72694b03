package ecdnasweep.theory.equation;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.theory.numerics.Budget;
import ecdnasweep.theory.numerics.DepthLaws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Solves one point's master equation, dC/dt = 2 K(w C) - (w + d) C, at the snapshots. C holds the
 * expected cells of each copy state, w and d are their division and death rates, and K takes
 * mothers to the law of one daughter. The point's protocol must follow the clock.
 */
public final class MasterEquation {
  /** Its first cut-off meets the tolerance for the paper's points. */
  private static final Aim USUAL = new Aim(1e-9, 1e-19);

  /** Cosegregation gives copy numbers a long tail, which is dear to follow. */
  private static final Aim LONG_TAILED = new Aim(1e-6, 1e-16);

  private static final double ROUGH_CUTOFF = 1e-9;
  private static final double FINEST_CUTOFF = 1e-100;
  private static final double NO_HORIZON = Double.POSITIVE_INFINITY;

  private final Point point;
  private final Recording recording;
  private final ReachableClasses reachable;
  private final List<UniformisedRates> phases;
  private final Budget budget;

  public MasterEquation(Point point, Recording recording) {
    this.point = point;
    this.recording = recording;
    reachable = ReachableClasses.of(point);
    phases =
        point.phases().stream()
            .map(phase -> UniformisedRates.of(phase.rates(), reachable))
            .toList();
    budget = (hasClosedForm() ? Omission.TOO_MANY_GENERATIONS : Omission.TOO_MANY_COPIES).budget();
  }

  /** The share of the cells, and of their sums of k and k^2, that may be lost; and a first try. */
  private record Aim(double tolerance, double cutoff) {}

  /**
   * The snapshots that are reached.
   *
   * @param atTime the solution at any time since the protocol's last change before them
   */
  public record Solved(List<SolvedSnapshot> snapshots, DoubleFunction<Expectation> atTime) {}

  /** The most copies in a starting cell. */
  public static int mostCopies(Start start) {
    return start.groups().stream().mapToInt(group -> group.state().total()).max().orElse(0);
  }

  /** Whether the solution is exact at the snapshots, and not a mean field. */
  public boolean isExact() {
    return recording.clock() == Clock.TIME
        || (phases.size() == 1 && point.passage() == null && phases.get(0).isNeutral());
  }

  /** No cell divides faster, in any phase. */
  public double fastestDivision() {
    return phases.stream()
        .mapToDouble(rates -> Math.max(rates.freeDivision(), rates.fastestDivision()))
        .max()
        .orElseThrow();
  }

  public Solved solve() {
    return hasClosedForm() ? byDepth() : byCopies();
  }

  /** A rough CPU time, to share points out evenly. */
  public double seconds() {
    double copies = mostCopies(point.start());
    if (hasClosedForm()) {
      return 0.01 + (wantsHistograms() ? Math.min(5, 1e-4 * copies + 0.01) : 0);
    }
    return Math.min(5, (cosegregates() ? 1 : 0.15) * (1 + copies / 25));
  }

  private boolean cosegregates() {
    return phases.stream().anyMatch(rates -> rates.cosegregation() > 0);
  }

  /**
   * Whether a cell's copies leave its fate alone, and each is passed on by itself, by one rule.
   * With gain, free cells have positive daughters, so they must share the rates.
   */
  private boolean hasClosedForm() {
    Rates first = point.firstPhase().rates();
    return !cosegregates()
        && Arrays.stream(reachable.types())
            .allMatch(type -> GeneratingFunction.covers(first.segregation(type)))
        && phases.stream()
            .allMatch(
                rates ->
                    (rates.meanGain() > 0 ? rates.allCellsAlike() : rates.uniform())
                        && passOnAlike(first, rates.rates()));
  }

  private static boolean passOnAlike(Rates one, Rates other) {
    boolean alike = true;
    for (int type = 0; type < one.types(); type++) {
      alike &=
          one.gain(type) == other.gain(type) && one.segregation(type) == other.segregation(type);
      for (int to = 0; to < one.types(); to++) {
        alike &= one.switching(type, to) == other.switching(type, to);
      }
    }
    return alike;
  }

  private Solved byDepth() {
    return attempt(DepthTable.of(point, budget), options(0, NO_HORIZON));
  }

  /** Serves any point in which at most two types occur, also one with a closed form. */
  public Solved byCopies() {
    CopyTable start = CopyTable.of(point, budget);
    double horizon = horizon(start);
    Aim aim = cosegregates() ? LONG_TAILED : USUAL;
    double cutoff = aim.cutoff();
    while (cutoff >= FINEST_CUTOFF) {
      Solved solved = attempt(start, options(cutoff, horizon));
      double lost =
          solved.snapshots().stream()
              .mapToDouble(at -> at.expectation().lostShare())
              .max()
              .orElse(0);
      if (lost <= aim.tolerance()) {
        return solved;
      }
      cutoff *= Math.max(1e-30, aim.tolerance() / lost / 100);
    }
    throw new Unsolvable(Omission.TOO_MANY_COPIES);
  }

  private SeriesOptions options(double cutoff, double horizon) {
    return new SeriesOptions(
        cutoff, horizon, wantsHistograms(), recording.transitions() != Recording.Extent.NONE);
  }

  private double horizon(CopyTable start) {
    if (recording.clock() == Clock.TIME) {
      return recording.stop() * point.timeScale();
    }
    if (isExact()) {
      return neutralTime(recording.stop());
    }
    List<SolvedSnapshot> rough =
        attempt(start, new SeriesOptions(ROUGH_CUTOFF, NO_HORIZON, false, false)).snapshots();
    return rough.size() < recording.snapshots() ? NO_HORIZON : rough.get(rough.size() - 1).time();
  }

  private <P extends ExpectedCells<P>> Solved attempt(P start, SeriesOptions options) {
    PhasedSolution<P> solution = new PhasedSolution<>(point, phases, start, options, budget);
    if (recording.clock() == Clock.TIME) {
      return new Solved(atTimes(solution), solution::at);
    }
    return new Solved(
        isExact() ? atNeutralSizes(solution) : atExpectedSizes(solution), solution::at);
  }

  private List<SolvedSnapshot> atTimes(PhasedSolution<?> solution) {
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    for (double jobTime : recording.at()) {
      double time = jobTime * point.timeScale();
      Expectation expectation = solution.at(time);
      snapshots.add(
          new SolvedSnapshot(
              expectation, time, jackpot(solution.luckyClone(time), expectation.sums().cells())));
    }
    return snapshots;
  }

  private List<SolvedSnapshot> atNeutralSizes(PhasedSolution<?> solution) {
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    double[] depths = {1};
    long previous = point.start().cells();
    for (double size : recording.at()) {
      depths = DepthLaws.grown(depths, previous, (long) size);
      previous = (long) size;
      double growth = size / (double) point.start().cells();
      snapshots.add(
          new SolvedSnapshot(
              solution.atDepths(depths, growth), neutralTime(size), jackpotAtSize(growth, size)));
    }
    return snapshots;
  }

  private List<SolvedSnapshot> atExpectedSizes(PhasedSolution<?> solution) {
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    double time = 0;
    for (double size : recording.at()) {
      time = solution.timeOfSize(size, time);
      if (Double.isNaN(time)) {
        break;
      }
      snapshots.add(
          new SolvedSnapshot(
              solution.at(time), time, jackpotAtSize(solution.luckyClone(time), size)));
    }
    return snapshots;
  }

  /**
   * Clone sizes are geometric, so a random cell's clone is twice as large as the mean one. In a
   * sample, even one cell is a large share.
   */
  private double jackpot(double clone, double cells) {
    return Math.max(2 * clone / cells, recording.sample() > 0 ? 1.0 / recording.sample() : 0);
  }

  /**
   * At a size, one clone can be no more than the whole. The tests allow for that much, unless the
   * start is so large that this would hide every fault.
   */
  private double jackpotAtSize(double clone, double size) {
    return point.start().cells() > Limits.INDIVIDUAL_CELLS ? Math.min(1, jackpot(clone, size)) : 1;
  }

  private double neutralTime(double size) {
    return Math.log(size / (double) point.start().cells()) / phases.get(0).freeDivision();
  }

  private boolean wantsHistograms() {
    return recording.distributions() != Recording.Extent.NONE;
  }
}
