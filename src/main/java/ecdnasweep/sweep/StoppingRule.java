package ecdnasweep.sweep;

import ecdnasweep.job.Precision;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.accumulate.Estimate;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Statistic;
import java.io.Serializable;

/**
 * Decides how many realisations a point gets. With a precision, the point stops at the first
 * checkpoint at which it meets every target. Checkpoints are the same for every job, so where a
 * point stops depends on its own values alone, and a finer precision never stops it sooner.
 */
final class StoppingRule {
  /** The first checkpoint. Fewer values would judge their own spread too badly. */
  static final int FEWEST = 128;

  /** Checkpoints within each doubling, evenly spaced: a point overshoots by a sixteenth at most. */
  private static final int STEPS = 16;

  /** The fewest realisations in which a statistic must be defined. */
  private static final int FEWEST_DEFINED = 30;

  /** A spread is trusted if it comes from at least so many realisations' worth of events. */
  private static final double ENOUGH_EVENTS = 100;

  /** What n trials have not shown has a chance under 3 / n, with 95% confidence. */
  private static final double RULE_OF_THREE = 3;

  /** The same with over 99%, while the point can still go on. */
  private static final double WAIT_FOR_FIRST_EVENT = 5;

  /**
   * Student's interval is too short after few events. A point waits for more, unless they are this
   * rare.
   */
  private static final double WAIT_FOR_MORE_EVENTS = 30;

  /** Just under the least that Student's quantile can be. */
  private static final double NORMAL = 1.9599;

  /**
   * Where a point stands.
   *
   * @param next the realisations after which to look again; if those done, the point stops
   * @param expected a forecast of those at which it will stop, which only steers the plan
   */
  record Outlook(boolean precise, int next, int expected) implements Serializable {}

  private final SweepSettings settings;
  private final int last;

  StoppingRule(SweepSettings settings) {
    this.settings = settings;
    last = settings.recording().snapshots() - 1;
  }

  /** For a point that has so many realisations, of which nothing is known. */
  Outlook before(int done) {
    if (settings.precision().isEmpty()) {
      return new Outlook(false, settings.realisations(), settings.realisations());
    }
    double guess = done;
    for (Precision target : settings.precision()) {
      // A typical spread: half the mean, or 0.1 for a fraction.
      double absolute = target.statistic().equals(Statistic.FRACTION.label()) ? 0.1 : 1;
      double ratio = (target.relative() ? 0.5 : absolute) / target.width();
      guess = Math.max(guess, square(NORMAL * ratio));
    }
    return new Outlook(false, checkpoint(done), checkpoint(guess));
  }

  /** For a point whose tree ends at a checkpoint. */
  Outlook after(SummaryTree tree, Possibilities possible) {
    int done = tree.end();
    boolean precise = true;
    double fewestMore = 1;
    double expected = 0;
    for (Precision target : settings.precision()) {
      Measure measure = settings.measure(target.subpopulation(), target.statistic());
      Estimate values = tree.estimate(last, measure);
      double width = target.width() * (target.relative() ? size(values) : 1);
      double margin = values.ciHigh() - values.mean();
      double range = range(measure, tree);
      double events = events(values, measure, range);
      double wanted =
          Math.max(
              FEWEST_DEFINED, events >= ENOUGH_EVENTS ? 0 : patience(values, done) * range / width);
      boolean met = values.n() >= wanted && margin <= width;
      if (!met && possible.mayShow(measure)) {
        precise = false;
        fewestMore = Math.max(fewestMore, fewestMore(values, target));
        // How many values it will take, were the spread to stay as it is.
        double defined =
            values.squares() == 0
                ? wanted
                : Math.max(
                    Math.min(wanted, values.n() * ENOUGH_EVENTS / events),
                    values.n() * square(margin / width));
        expected = Math.max(expected, defined * done / Math.max(1, values.n()));
      }
    }
    if (precise || done == settings.realisations()) {
      return new Outlook(precise, done, done);
    }
    int next = checkpoint(done + fewestMore);
    return new Outlook(false, next, checkpoint(Math.max(next, expected)));
  }

  /** While events are rare, a point needs this many realisations for each width in the range. */
  private double patience(Estimate values, int done) {
    if (done == settings.realisations()) {
      return RULE_OF_THREE;
    }
    return values.squares() == 0 ? WAIT_FOR_FIRST_EVENT : WAIT_FOR_MORE_EVENTS;
  }

  /** The first checkpoint that is at least this, or the most realisations allowed. */
  private int checkpoint(double realisations) {
    long least =
        (long) Math.ceil(Math.max(FEWEST, Math.min(realisations, settings.realisations())));
    long step = Long.highestOneBit(least) / STEPS;
    return (int) Math.min(settings.realisations(), (least + step - 1) / step * step);
  }

  /**
   * The further realisations that a target needs even if they all fall as well as they can. No
   * checkpoint before that can stop the point, so they can be run at once, and none is wasted.
   */
  private static double fewestMore(Estimate values, Precision target) {
    double n = (double) values.n();
    if (values.squares() == 0) {
      return FEWEST_DEFINED - n;
    }
    if (!target.relative()) {
      // The sum of squared deviations never falls.
      return NORMAL * Math.sqrt(values.squares()) / target.width() - n;
    }
    // With e = sum^2 / (sum of squares), (se / mean)^2 = (n - e) / (e (n - 1)). By Cauchy and
    // Schwarz, m more values raise e by m at most. So (e + m)(n + m) must reach (n - e) (z /
    // width)^2.
    double e = awayFrom(0, values);
    return (Math.sqrt(square(n - e) + 4 * (n - e) * square(NORMAL / target.width())) - n - e) / 2;
  }

  /** None if the values are all alike, and few if nearly all lie at one end of their range. */
  private static double events(Estimate values, Measure measure, double range) {
    if (values.squares() == 0) {
      return 0;
    }
    double low = measure.statistic().least();
    boolean bounded =
        Double.isFinite(measure.statistic().most())
            || (measure.statistic() == Statistic.COUNT
                && !measure.subpopulation().equals(Subpopulation.ALL));
    return Math.min(
        awayFrom(low, values), bounded ? awayFrom(low + range, values) : (double) values.n());
  }

  /**
   * In effect, how many values lie away from {@code end}: (sum of distances)^2 / (sum of their
   * squares), Kish's effective number. For values of 0 and 1 it counts the ones.
   */
  private static double awayFrom(double end, Estimate values) {
    double systematic = values.n() * square(values.mean() - end);
    return values.n() * systematic / (systematic + values.squares());
  }

  /**
   * How far an unseen realisation's value may lie. Where nothing bounds it, the whole population's
   * mean stands in.
   */
  private double range(Measure measure, SummaryTree tree) {
    Statistic whole =
        measure.statistic() == Statistic.MEAN ? Statistic.MEAN_COPIES : measure.statistic();
    return Double.isFinite(whole.most())
        ? whole.most() - whole.least()
        : Math.max(1, size(tree.estimate(last, settings.measure("all", whole.label()))));
  }

  private static double size(Estimate values) {
    return values.n() == 0 ? 0 : Math.abs(values.mean());
  }

  private static double square(double value) {
    return value * value;
  }
}
