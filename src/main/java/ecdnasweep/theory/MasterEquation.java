package ecdnasweep.theory;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import java.util.ArrayList;
import java.util.List;

/** Solves one point's master equation at the snapshots, cutting off no more than it may. */
final class MasterEquation {
  /** The share of the positive cells, and of their sums of k and k^2, that may be lost. */
  static final double TOLERANCE = 1e-9;

  /** Meets the tolerance at the first attempt for the paper's points. */
  private static final double USUAL_CUTOFF = 1e-19;

  private static final double ROUGH_CUTOFF = 1e-9;
  private static final double FINEST_CUTOFF = 1e-100;

  private final Point point;
  private final Recording recording;
  private final List<Pace> paces;
  private final Budget budget;

  MasterEquation(Point point, Recording recording) {
    this.point = point;
    this.recording = recording;
    Reach reach = Reach.of(point);
    paces = Reach.ratesOf(point).stream().map(rates -> Pace.of(rates, reach)).toList();
    budget = new Budget(hasClosedForm() ? Omission.TOO_MANY_GENERATIONS : Omission.TOO_MANY_COPIES);
  }

  /** The snapshots that are reached, and the solution at any other time. */
  record Solved(List<Moment> moments, Timeline<?> timeline) {}

  /** Whether the solution is exact at the snapshots, and not a mean field. */
  boolean isExact() {
    return recording.clock() == Clock.TIME || (paces.size() == 1 && paces.get(0).isNeutral());
  }

  Solved solve() {
    return hasClosedForm() ? byDepth() : byCopies();
  }

  private boolean hasClosedForm() {
    return paces.stream()
        .allMatch(
            pace ->
                pace.uniform()
                    && pace.cosegregation() == 0
                    && pace.rates().pY() == point.rates().pY()
                    && pace.rates().pR() == point.rates().pR());
  }

  private Solved byDepth() {
    DepthTable start = new DepthTable(new Lineage(point, budget), budget);
    return attempt(start, new Precision(0, Double.POSITIVE_INFINITY, wantsHistograms()));
  }

  /** Serves any point, also those with a closed form. */
  Solved byCopies() {
    CopyTable start = CopyTable.of(point.start(), budget);
    double horizon = horizon(start);
    double cutoff = USUAL_CUTOFF;
    while (cutoff >= FINEST_CUTOFF) {
      Solved solved = attempt(start, new Precision(cutoff, horizon, wantsHistograms()));
      double lost =
          solved.moments().stream().mapToDouble(m -> m.expectation().lostShare()).max().orElse(0);
      if (lost <= TOLERANCE) {
        return solved;
      }
      cutoff *= Math.max(1e-30, TOLERANCE / lost / 100);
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
    List<Moment> rough =
        attempt(start, new Precision(ROUGH_CUTOFF, Double.POSITIVE_INFINITY, false)).moments();
    return rough.size() < recording.snapshots()
        ? Double.POSITIVE_INFINITY
        : rough.get(rough.size() - 1).time();
  }

  private <P extends Population<P>> Solved attempt(P start, Precision precision) {
    Timeline<P> timeline = new Timeline<>(point, paces, start, precision, budget);
    if (recording.clock() == Clock.TIME) {
      return new Solved(atTimes(timeline), timeline);
    }
    return new Solved(isExact() ? atNeutralSizes(timeline) : atExpectedSizes(timeline), timeline);
  }

  private List<Moment> atTimes(Timeline<?> timeline) {
    List<Moment> moments = new ArrayList<>();
    for (double time : recording.at()) {
      Expectation expectation = timeline.at(time);
      // Clone sizes are geometric, so a random cell's clone is twice as large as the mean one.
      double jackpot = 2 * timeline.luckyClone(time) / expectation.tally().cells();
      moments.add(new Moment(expectation, time, jackpot));
    }
    return moments;
  }

  private List<Moment> atNeutralSizes(Timeline<?> timeline) {
    List<Moment> moments = new ArrayList<>();
    double[] depths = {1};
    int previous = point.start().cells();
    for (double size : recording.at()) {
      depths = Depths.grown(depths, previous, (int) size);
      previous = (int) size;
      Expectation expectation = timeline.atDepths(depths, size / point.start().cells());
      moments.add(new Moment(expectation, neutralTime(size), 1));
    }
    return moments;
  }

  private List<Moment> atExpectedSizes(Timeline<?> timeline) {
    List<Moment> moments = new ArrayList<>();
    double time = 0;
    for (double size : recording.at()) {
      time = timeline.timeOfSize(size, time);
      if (Double.isNaN(time)) {
        break;
      }
      moments.add(new Moment(timeline.at(time), time, 1));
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
