package ecdnasweep.theory.equation;

import ecdnasweep.model.Clock;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Recording.Extent;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.Start;
import ecdnasweep.theory.equation.CellTable.Wanted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves one point's master equation, dC/dt = 2 K(w C) - (w + d) C, at the snapshots. C holds the
 * expected cells of each copy state, w and d are their division and death rates, and K takes
 * mothers to the law of one daughter. A point that is out of reach is {@link Unsolvable}.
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

  private static final double ROUGH_CUTOFF = 1e-9;
  private static final double FINEST_CUTOFF = 1e-100;
  private static final double NO_HORIZON = Double.POSITIVE_INFINITY;

  private final Point point;
  private final Recording recording;
  private final Wanted wanted;
  private final ReachableClasses reachable;
  private final boolean closedForm;
  private final Budget budget;

  /** States for which the bounds on the rates must hold. */
  private final List<CopyState> met = new ArrayList<>();

  private List<UniformisedRates> phases;

  /** The share of the cells, and of their sums of k and k^2, that may be lost; and a first try. */
  private record Aim(double tolerance, double cutoff) {}

  /**
   * The snapshots that are reached.
   *
   * @param exact whether the solution is exact at them, and not a mean field
   * @param fastestDivision no cell divides faster, in any phase
   */
  public record Solved(List<Expectation> snapshots, boolean exact, double fastestDivision) {
    private double lostShare() {
      return snapshots.stream()
          .mapToDouble(at -> at.loss().shareOf(at.actual().all()))
          .max()
          .orElse(0);
    }
  }

  public MasterEquation(Point point, Recording recording) {
    requireIndependentCells(point);
    this.point = point;
    this.recording = recording;
    wanted =
        new Wanted(
            recording.transitions() != Extent.NONE, recording.distributions() != Extent.NONE);
    reachable = ReachableClasses.of(point);
    point.start().groups().forEach(group -> met.add(group.state()));
    phases = boundedPhases();
    closedForm =
        !hasHub()
            && GeneratingFunction.covers(point, reachable)
            && phases.stream().allMatch(UniformisedRates::areBlindToCopies);
    budget = new Budget(closedForm ? Omission.TOO_MANY_GENERATIONS : Omission.TOO_MANY_COPIES);
  }

  /** Means have no closed equation where a cell's fate is tied to the number of the others. */
  private static void requireIndependentCells(Point point) {
    Passage passage = point.passage();
    if (passage != null && !(passage.byCalendar() && passage.byShare())) {
      throw new Unsolvable(Omission.PASSAGE);
    }
    if (point.laterPhases().stream().anyMatch(phase -> phase.clock() == Clock.CELLS)) {
      throw new Unsolvable(Omission.PHASE_BY_SIZE);
    }
    if (point.hasCapacity()) {
      throw new Unsolvable(Omission.CAPACITY);
    }
  }

  private List<UniformisedRates> boundedPhases() {
    return point.phases().stream()
        .map(phase -> UniformisedRates.of(phase.rates(), reachable, met))
        .toList();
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

  /** The most copies in a starting cell. */
  public static int mostCopies(Start start) {
    return start.groups().stream().mapToInt(group -> group.state().total()).max().orElse(0);
  }

  /** A rough CPU time, to share points out evenly. */
  public double seconds() {
    double copies = mostCopies(point.start());
    if (closedForm) {
      return 0.01 + (wanted.histograms() ? Math.min(5, 1e-4 * copies + 0.01) : 0);
    }
    return Math.min(5, (hasHub() ? 1 : 0.15) * (1 + copies / 25));
  }

  public Solved solve() {
    if (!closedForm) {
      return byCopies();
    }
    Solved solved = attempt(new DepthTable(point, wanted, budget), 0, NO_HORIZON);
    try {
      // Where nearly all lines have lost their copies, rounding blurs the few that have not.
      return solved.lostShare() > LOOSE.tolerance() ? byCopies() : solved;
    } catch (Unsolvable outOfReach) {
      return solved;
    }
  }

  /** Serves any point in which at most two types occur, also one with a closed form. */
  public Solved byCopies() {
    CopyTable table = new CopyTable(point, wanted, budget);
    double horizon = horizon();
    boolean longTail =
        phases.stream()
            .anyMatch(own -> !own.everywhere() || own.rates().isUsed(ParameterKind.SPLIT));
    Aim aim = longTail || hasHub() ? LOOSE : USUAL;
    Solved solved = attempt(table, aim.cutoff(), horizon);
    try {
      for (double cutoff = aim.cutoff(); solved.lostShare() > aim.tolerance(); ) {
        cutoff *= Math.max(1e-30, aim.tolerance() / solved.lostShare() / 100);
        if (cutoff < FINEST_CUTOFF) {
          throw new Unsolvable(Omission.TOO_MANY_COPIES);
        }
        // A finer cut-off takes longer than all the attempts before it.
        budget.expect(budget.spent());
        solved = attempt(table, cutoff, horizon);
      }
    } catch (Unsolvable outOfReach) {
      if (solved.lostShare() > WORST_LOSS) {
        throw outOfReach;
      }
    }
    return solved;
  }

  private double horizon() {
    if (recording.clock() == Clock.TIME) {
      return recording.stop() * point.timeScale();
    }
    if (isNeutral()) {
      return neutralTime(recording.stop());
    }
    CopyTable table = new CopyTable(point, new Wanted(false, false), budget);
    List<Expectation> rough = attempt(table, ROUGH_CUTOFF, NO_HORIZON).snapshots();
    return rough.size() < recording.snapshots() ? NO_HORIZON : rough.get(rough.size() - 1).time();
  }

  /** Begins anew with wider bounds until they hold. The budget ends that, if nothing else does. */
  private Solved attempt(CellTable table, double cutoff, double horizon) {
    while (true) {
      try {
        PhaseCalendar calendar = new PhaseCalendar(point, phases);
        UniformisationSeries series =
            new UniformisationSeries(table, calendar, cutoff, horizon, budget);
        boolean byTime = recording.clock() == Clock.TIME;
        return new Solved(
            !byTime && isNeutral() ? atNeutralSizes(series) : atTimes(series, byTime),
            byTime || isNeutral(),
            phases.stream()
                .mapToDouble(UniformisedRates::fastestDivisionOfAll)
                .max()
                .orElseThrow());
      } catch (CopyTable.BoundPassed passed) {
        met.add(passed.state);
        phases = boundedPhases();
      }
    }
  }

  /** At the snapshots' own times, or else at those at which their sizes are expected. */
  private List<Expectation> atTimes(UniformisationSeries series, boolean byTime) {
    List<Expectation> snapshots = new ArrayList<>();
    double time = 0;
    for (double at : recording.at()) {
      time = byTime ? at * point.timeScale() : series.timeOfSize(at, time);
      if (Double.isNaN(time)) {
        break;
      }
      snapshots.add(series.at(time));
    }
    return snapshots;
  }

  /** A step is then one division, and the law of a random cell's divisions is known at any size. */
  private List<Expectation> atNeutralSizes(UniformisationSeries series) {
    List<Expectation> snapshots = new ArrayList<>();
    double[] depths = {1};
    long previous = point.startCells();
    for (double size : recording.at()) {
      depths = DepthLaws.grown(depths, previous, (long) size);
      previous = (long) size;
      snapshots.add(series.weighted(depths, neutralTime(size), UniformisationSeries.TAIL));
    }
    return snapshots;
  }

  private boolean isNeutral() {
    return phases.size() == 1 && point.passage() == null && phases.get(0).isNeutral();
  }

  private double neutralTime(double size) {
    return Math.log(size / (double) point.startCells()) / phases.get(0).free().division();
  }
}
