package ecdnasweep.theory.equation;

import ecdnasweep.model.Clock;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Segregation;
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

  /**
   * An uneven split or a rate without end gives copy numbers a long tail, and each state in a hub
   * is dear.
   */
  private static final Aim LOOSE = new Aim(1e-6, 1e-14);

  /** A solution that lacks no more than this is kept if a finer one is out of reach. */
  private static final double WORST_LOSS = 1e-3;

  /** Drift in a scaled run lets the clone of one followed cell grow to about so many of them. */
  private static final double DRIFT = 20;

  private static final double ROUGH_CUTOFF = 1e-9;
  private static final double FINEST_CUTOFF = 1e-100;
  private static final double NO_HORIZON = Double.POSITIVE_INFINITY;

  private final Point point;
  private final Recording recording;
  private final long follow;
  private final ReachableClasses reachable;
  private final Budget budget;

  /** States for which the bounds on the rates must hold. */
  private final List<CopyState> met = new ArrayList<>();

  private List<UniformisedRates> phases;

  /** Of a run that follows at most so many cells. That affects only the allowance for luck. */
  public MasterEquation(Point point, Recording recording, long follow) {
    this.follow = follow;
    this.point = point;
    this.recording = recording;
    reachable = ReachableClasses.of(point);
    point.start().groups().forEach(group -> met.add(group.state()));
    phases = boundedPhases();
    budget = (hasClosedForm() ? Omission.TOO_MANY_GENERATIONS : Omission.TOO_MANY_COPIES).budget();
  }

  private List<UniformisedRates> boundedPhases() {
    return point.phases().stream()
        .map(phase -> UniformisedRates.of(phase.rates(), reachable, met))
        .toList();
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
    return hasClosedForm()
        ? attempt(DepthTable.of(point, budget), options(0, NO_HORIZON))
        : byCopies();
  }

  /** A rough CPU time, to share points out evenly. */
  public double seconds() {
    double copies = mostCopies(point.start());
    if (hasClosedForm()) {
      return 0.01 + (wantsHistograms() ? Math.min(5, 1e-4 * copies + 0.01) : 0);
    }
    return Math.min(5, (hasHub() ? 1 : 0.15) * (1 + copies / 25));
  }

  /** Whether a cell can hold two types whose splits are bound together. */
  private boolean hasHub() {
    for (Phase phase : point.phases()) {
      Rates rates = phase.rates();
      int bound =
          Arrays.stream(reachable.types())
              .filter(type -> rates.hub(type) > 0 && rates.segregation(type) != Segregation.EQUAL)
              .map(type -> 1 << type)
              .sum();
      if (Arrays.stream(reachable.list()).anyMatch(held -> Integer.bitCount(held & bound) > 1)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a cell's copies leave its fate alone, and each is passed on by itself, by one rule.
   * With gain, free cells have positive daughters, so they must share the rates.
   */
  private boolean hasClosedForm() {
    Rates first = point.firstPhase().rates();
    return !hasHub()
        && Arrays.stream(reachable.types())
            .allMatch(type -> GeneratingFunction.covers(first.splitLaw(type)))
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
          one.gain(type) == other.gain(type)
              && one.loss(type) == other.loss(type)
              && one.splitLaw(type).equals(other.splitLaw(type));
      for (int to = 0; to < one.types(); to++) {
        alike &= one.switching(type, to) == other.switching(type, to);
      }
    }
    return alike;
  }

  /** Serves any point in which at most two types occur, also one with a closed form. */
  public Solved byCopies() {
    CopyTable start = CopyTable.of(point, StartGroup.of(point, budget), budget);
    double horizon = horizon(start);
    boolean longTail =
        phases.stream()
            .anyMatch(own -> !own.everywhere() || own.rates().isUsed(ParameterKind.SPLIT));
    Aim aim = longTail || hasHub() ? LOOSE : USUAL;
    Solved solved = attempt(start, options(aim.cutoff(), horizon));
    try {
      for (double cutoff = aim.cutoff(); lostShare(solved) > aim.tolerance(); ) {
        cutoff *= Math.max(1e-30, aim.tolerance() / lostShare(solved) / 100);
        if (cutoff < FINEST_CUTOFF) {
          throw new Unsolvable(Omission.TOO_MANY_COPIES);
        }
        // A finer cut-off takes longer than all the attempts before it.
        budget.expect(budget.spent());
        solved = attempt(start, options(cutoff, horizon));
      }
    } catch (Unsolvable outOfReach) {
      if (lostShare(solved) > WORST_LOSS) {
        throw outOfReach;
      }
    }
    return solved;
  }

  private static double lostShare(Solved solved) {
    return solved.snapshots().stream()
        .mapToDouble(at -> at.expectation().lostShare())
        .max()
        .orElse(0);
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

  /** Begins anew with wider bounds until they hold. The budget ends that, if nothing else does. */
  private <P extends ExpectedCells<P>> Solved attempt(P start, SeriesOptions options) {
    double free = StartGroup.of(point, budget).stream().mapToDouble(StartGroup::freeCells).sum();
    while (true) {
      try {
        PhasedSolution<P> solution =
            new PhasedSolution<>(point, phases, start, free, options, budget);
        return new Solved(
            recording.clock() == Clock.TIME
                ? atTimes(solution)
                : isExact() ? atNeutralSizes(solution) : atExpectedSizes(solution),
            solution::at);
      } catch (CopyTable.BoundPassed passed) {
        met.add(passed.state);
        phases = boundedPhases();
      }
    }
  }

  private List<SolvedSnapshot> atTimes(PhasedSolution<?> solution) {
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    for (double jobTime : recording.at()) {
      double time = jobTime * point.timeScale();
      Expectation expectation = solution.at(time);
      snapshots.add(
          new SolvedSnapshot(
              expectation,
              time,
              jackpot(solution.luckyClone(time), expectation.sums().cells()),
              solution.kept()));
    }
    return snapshots;
  }

  private List<SolvedSnapshot> atNeutralSizes(PhasedSolution<?> solution) {
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    double[] depths = {1};
    long previous = point.startCells();
    for (double size : recording.at()) {
      depths = DepthLaws.grown(depths, previous, (long) size);
      previous = (long) size;
      double growth = size / (double) point.startCells();
      snapshots.add(
          new SolvedSnapshot(
              solution.atDepths(depths, growth),
              neutralTime(size),
              jackpotAtSize(growth, size),
              1));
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
              solution.at(time),
              time,
              jackpotAtSize(solution.luckyClone(time), size),
              solution.kept()));
    }
    return snapshots;
  }

  /**
   * Clone sizes are geometric, so a random cell's clone is twice as large as the mean one. The luck
   * of a counted or a followed cell is that of all that it stands for. In a sample, even one cell
   * is a large share.
   */
  private double jackpot(double clone, double cells) {
    double lines =
        point.start().isFounder() ? (double) point.startCells() : (double) point.start().cells();
    double standsFor = Math.max(1, point.startCells() / Math.min(lines, follow / DRIFT));
    return Math.max(
        2 * clone * standsFor / cells, recording.sample() > 0 ? 1.0 / recording.sample() : 0);
  }

  /**
   * At a size, one clone can be no more than the whole. The tests allow for that much, unless the
   * start is so large that this would hide every fault. A scaled run is not exact at a size past
   * those that it follows, and is not tested there.
   */
  private double jackpotAtSize(double clone, double size) {
    if (size > (double) follow) {
      return Double.NaN;
    }
    return point.startCells() > Limits.INDIVIDUAL_CELLS ? Math.min(1, jackpot(clone, size)) : 1;
  }

  private double neutralTime(double size) {
    return Math.log(size / (double) point.startCells()) / phases.get(0).freeDivision();
  }

  private boolean wantsHistograms() {
    return recording.distributions() != Recording.Extent.NONE;
  }
}
