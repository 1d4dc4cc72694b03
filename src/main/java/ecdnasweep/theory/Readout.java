package ecdnasweep.theory;

import static ecdnasweep.theory.TwoTypeSubpopulation.ALL;
import static ecdnasweep.theory.TwoTypeSubpopulation.FREE;
import static ecdnasweep.theory.TwoTypeSubpopulation.POSITIVE;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.TwoTypeRates;
import java.util.ArrayList;
import java.util.List;

/** Turns the expected sums of one snapshot into statistics, each with a bound on its error. */
final class Readout {
  /** Values within a subpopulation are given only if its sums are known to this share. */
  private static final double RESOLVED = 1e-4;

  /** Distributions have no column for their error, so they must do better. */
  private static final double WELL_RESOLVED = 1e-6;

  private static final Ball UNDEFINED = new Ball(Double.NaN, Double.NaN);

  private final int snapshot;
  private final Method method;
  private final SolvedSnapshot moment;
  private final Recording recording;
  private final Reach reach;
  private final double cosegregation;
  private final ExpectedSums tally;
  private final Bound error;

  /** A number that is not negative, and how far the true one may be from it. */
  private record Ball(double value, double error) {
    Ball over(Ball divisor) {
      double ratio = value / divisor.value;
      return divisor.value > divisor.error
          ? new Ball(ratio, (error + ratio * divisor.error) / (divisor.value - divisor.error))
          : UNDEFINED;
    }

    Ball resolved() {
      return error <= RESOLVED * value ? this : UNDEFINED;
    }

    Ball times(double factor) {
      return new Ball(factor * value, factor * error);
    }

    Ball lessSquareOf(Ball other) {
      return new Ball(
          Math.max(0, value - other.value * other.value),
          error + other.error * (2 * other.value + other.error));
    }
  }

  Readout(Point point, Recording recording, int snapshot, Method method, SolvedSnapshot moment) {
    this.snapshot = snapshot;
    this.method = method;
    this.moment = moment;
    this.recording = recording;
    reach = Reach.of(point);
    cosegregation =
        Reach.ratesOf(point).stream().mapToDouble(TwoTypeRates::cosegregation).max().orElse(0);
    tally = moment.expectation().tally();
    // Each step rounds a few times, and a founder's copies raise that error to their power.
    double steps = moment.expectation().steps() + 1;
    double rounding = 8 * Math.ulp(1.0) * steps * (steps + Reach.mostCopies(point.start()));
    error = moment.expectation().loss().plus(rounding, Bound.of(tally));
  }

  List<TheoryValue> predictions() {
    List<TheoryValue> predictions = new ArrayList<>();
    for (TwoTypeSubpopulation group : TwoTypeSubpopulation.values()) {
      for (TwoTypeStatistic statistic : TwoTypeStatistic.values()) {
        if (statistic.appliesTo(group) && isPredicted(statistic)) {
          Ball ball = value(group, statistic);
          predictions.add(
              method == Method.EXACT
                  ? new TheoryValue(
                      snapshot,
                      group,
                      statistic,
                      method,
                      ball.value(),
                      ball.error(),
                      jackpot(group, statistic))
                  : approximation(group, statistic, method, ball.value()));
        }
      }
    }
    return predictions;
  }

  /** An approximate value at this snapshot. */
  TheoryValue approximation(
      TwoTypeSubpopulation group, TwoTypeStatistic statistic, Method by, double value) {
    return new TheoryValue(
        snapshot, group, statistic, by, value, Double.NaN, jackpot(group, statistic));
  }

  List<Distribution> distributions(Budget budget) {
    Histograms histograms = moment.expectation().histograms().apply(budget);
    List<Distribution> distributions = new ArrayList<>();
    for (TwoTypeSubpopulation group : TwoTypeSubpopulation.values()) {
      double cells = tally.sums(group).cells();
      if (group != FREE && cells > 0 && errors(group).cells() <= WELL_RESOLVED * cells) {
        double[] frequencies = new double[histograms.mostCopies() + 1];
        budget.keep(frequencies.length);
        frequencies[0] = group == ALL ? tally.free() / cells : 0;
        for (int copies = 1; copies < frequencies.length; copies++) {
          frequencies[copies] = histograms.cells(group, copies) / cells;
        }
        distributions.add(new Distribution(snapshot, group, method, frequencies));
      }
    }
    return distributions;
  }

  private boolean isPredicted(TwoTypeStatistic statistic) {
    return switch (statistic) {
      case CORRELATION, SHANNON, REACHED, ELAPSED -> false;
      // The size of a sample at a time depends on the whole law of the population's size.
      case COUNT -> recording.sample() == 0 || recording.clock() == Clock.CELLS;
      default -> true;
    };
  }

  private Ball value(TwoTypeSubpopulation group, TwoTypeStatistic statistic) {
    Sums sums = tally.sums(group);
    Sums errors = errors(group);
    Ball cells = new Ball(sums.cells(), errors.cells());
    Ball copies = new Ball(sums.copies(), errors.copies());
    Ball squares = new Ball(sums.squares(), errors.squares());
    Ball all = new Ball(tally.cells(), errors(ALL).cells());

    return switch (statistic) {
      case COUNT -> recording.clock() == Clock.TIME ? cells : cells.over(all).times(cellsSeen());
      case FRACTION -> cells.over(all);
      case WEIGHTED_M1 -> copies.over(all);
      case WEIGHTED_M2 -> squares.over(all);
      case MEAN_COPIES -> copies.resolved().over(cells.resolved());
      case VAR_COPIES -> squares.resolved().over(cells.resolved()).lessSquareOf(copies.over(cells));
      case MEAN_YELLOW -> new Ball(tally.yellowCopies(), errors.copies()).over(all);
      case MEAN_RED -> new Ball(tally.redCopies(), errors.copies()).over(all);
      default -> throw new IllegalArgumentException(statistic + " has no pooled value");
    };
  }

  private Sums errors(TwoTypeSubpopulation group) {
    return reach.allows(group) ? error.sums(group) : Sums.ZERO;
  }

  private double cellsSeen() {
    double size = recording.at().get(snapshot);
    return recording.sample() > 0 ? Math.min(size, recording.sample()) : size;
  }

  /**
   * A lucky clone adds its cells, each like the cell that holds a random copy: where a few cells
   * hold most copies, their luck is what counts. The statistics left out only repeat the others.
   */
  private double jackpot(TwoTypeSubpopulation group, TwoTypeStatistic statistic) {
    double copies = Sums.share(tally.positive().squares(), tally.positive().copies());
    double perCell =
        switch (statistic) {
          case COUNT -> recording.clock() == Clock.TIME ? tally.cells() : Double.NaN;
          case FRACTION -> group == ALL || group == POSITIVE ? Double.NaN : 1;
          case WEIGHTED_M1, MEAN_YELLOW, MEAN_RED -> group == POSITIVE ? Double.NaN : copies;
          case WEIGHTED_M2 -> group == POSITIVE ? Double.NaN : copies * copies;
          case VAR_COPIES -> group == ALL ? 2 * squaredDistance(copies) : Double.NaN;
          default -> Double.NaN;
        };
    return perCell * (reach.allows(group) ? moment.jackpot() : 0);
  }

  /**
   * How far a daughter of such a cell may be from the mean of all cells, squared. The split counts
   * on its own, since it is all the spread there is while divisions are still rare.
   */
  private double squaredDistance(double copies) {
    double mean = tally.positive().copies() / tally.cells();
    double variance = Math.max(0, mean * (copies - mean));
    double split = Sums.of(1, copies).splitVariance(cosegregation);
    return 1 + Math.pow(copies - mean, 2) + variance + split;
  }
}
