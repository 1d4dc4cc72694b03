package ecdnasweep.theory;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.TwoTypeRates;
import java.util.ArrayList;
import java.util.List;

/** Solves one point's master equation at the snapshots, cutting off no more than it may. */
final class MasterEquation {
  /** Its first cut-off meets the tolerance for the paper's points. */
  private static final Aim USUAL = new Aim(1e-9, 1e-19);

  /** Cosegregation gives copy numbers a long tail, which is dear to follow. */
  private static final Aim LONG_TAILED = new Aim(1e-6, 1e-16);

  private static final double ROUGH_CUTOFF = 1e-9;
  private static final double FINEST_CUTOFF = 1e-100;

  private final Point point;
  private final Recording recording;
  private final List<UniformisedRates> paces;
  private final Budget budget;

  MasterEquation(Point point, Recording recording) {
    this.point = point;
    this.recording = recording;
    Reach reach = Reach.of(point);
    paces = Reach.ratesOf(point).stream().map(rates -> UniformisedRates.of(rates, reach)).toList();
    budget = new Budget(hasClosedForm() ? Omission.TOO_MANY_GENERATIONS : Omission.TOO_MANY_COPIES);
  }

  /** The share of the cells, and of their sums of k and k^2, that may be lost; and a first try. */
  private record Aim(double tolerance, double cutoff) {}

  /** The snapshots that are reached, and the solution at any other time. */
  record Solved(List<SolvedSnapshot> moments, PhasedSolution<?> timeline) {}

  /** Whether the solution is exact at the snapshots, and not a mean field. */
  boolean isExact() {
    return recording.clock() == Clock.TIME || (paces.size() == 1 && paces.get(0).isNeutral());
  }

  Solved solve() {
    return hasClosedForm() ? byDepth() : byCopies();
  }

  /** A rough CPU time, to share points out evenly. */
  double seconds() {
    double copies = Reach.mostCopies(point.start());
    if (hasClosedForm()) {
      return 0.01 + (wantsHistograms() ? Math.min(5, 1e-4 * copies + 0.01) : 0);
    }
    return Math.min(5, (cosegregates() ? 1 : 0.15) * (1 + copies / 25));
  }

  private boolean cosegregates() {
    return paces.stream().anyMatch(pace -> pace.cosegregation() > 0);
  }

  private boolean hasClosedForm() {
    return !cosegregates()
        && paces.stream()
            .allMatch(
                pace ->
                    pace.uniform()
                        && pace.rates().pY() == TwoTypeRates.of(point.firstPhase()).pY()
                        && pace.rates().pR() == TwoTypeRates.of(point.firstPhase()).pR());
  }

  private Solved byDepth() {
    DepthTable start = new DepthTable(new GeneratingFunction(point, budget), budget);
    return attempt(start, new Truncation(0, Double.POSITIVE_INFINITY, wantsHistograms()));
  }

  /** Serves any point, also those with a closed form. */
  Solved byCopies() {
    CopyTable start = CopyTable.of(point.start(), budget);
    double horizon = horizon(start);
    Aim aim = cosegregates() ? LONG_TAILED : USUAL;
    double cutoff = aim.cutoff();
    while (cutoff >= FINEST_CUTOFF) {
      Solved solved = attempt(start, new Truncation(cutoff, horizon, wantsHistograms()));
      double lost =
          solved.moments().stream().mapToDouble(m -> m.expectation().lostShare()).max().orElse(0);
      if (lost <= aim.tolerance()) {
        return solved;
      }
      cutoff *= Math.max(1e-30, aim.tolerance() / lost / 100);
    }
    throw new Unsolvable(Omission.TOO_MANY_COPIES);
  }

  private double horizon(CopyTable start) {
    if (recording.clock() == Clock.TIME) {
      return recording.stop();
    }
    if (isExact()) {
      return neutralTime(recording.stop());
    }
    List<SolvedSnapshot> rough =
        attempt(start, new Truncation(ROUGH_CUTOFF, Double.POSITIVE_INFINITY, false)).moments();
    return rough.size() < recording.snapshots()
        ? Double.POSITIVE_INFINITY
        : rough.get(rough.size() - 1).time();
  }

  private <P extends ExpectedCells<P>> Solved attempt(P start, Truncation precision) {
    PhasedSolution<P> timeline = new PhasedSolution<>(point, paces, start, precision, budget);
    if (recording.clock() == Clock.TIME) {
      return new Solved(atTimes(timeline), timeline);
    }
    return new Solved(isExact() ? atNeutralSizes(timeline) : atExpectedSizes(timeline), timeline);
  }

  private List<SolvedSnapshot> atTimes(PhasedSolution<?> timeline) {
    List<SolvedSnapshot> moments = new ArrayList<>();
    for (double time : recording.at()) {
      Expectation expectation = timeline.at(time);
      // Clone sizes are geometric, so a random cell's clone is twice as large as the mean one.
      double jackpot = 2 * timeline.luckyClone(time) / expectation.tally().cells();
      moments.add(new SolvedSnapshot(expectation, time, jackpot));
    }
    return moments;
  }

  private List<SolvedSnapshot> atNeutralSizes(PhasedSolution<?> timeline) {
    List<SolvedSnapshot> moments = new ArrayList<>();
    double[] depths = {1};
    int previous = Math.toIntExact(point.start().cells());
    for (double size : recording.at()) {
      depths = Depths.grown(depths, previous, (int) size);
      previous = (int) size;
      Expectation expectation = timeline.atDepths(depths, size / point.start().cells());
      moments.add(new SolvedSnapshot(expectation, neutralTime(size), 1));
    }
    return moments;
  }

  private List<SolvedSnapshot> atExpectedSizes(PhasedSolution<?> timeline) {
    List<SolvedSnapshot> moments = new ArrayList<>();
    double time = 0;
    for (double size : recording.at()) {
      time = timeline.timeOfSize(size, time);
      if (Double.isNaN(time)) {
        break;
      }
      moments.add(new SolvedSnapshot(timeline.at(time), time, 1));
    }
    return moments;
  }

  private double neutralTime(double size) {
    return Math.log(size / point.start().cells());
  }

  private boolean wantsHistograms() {
    return recording.distributions() != Recording.Extent.NONE;
  }
}
