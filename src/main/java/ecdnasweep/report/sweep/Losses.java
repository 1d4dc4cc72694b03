package ecdnasweep.report.sweep;

import static ecdnasweep.text.Numbers.whole;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.report.data.Quantity;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.text.Numbers;

/** Counts the realisations that died out or stopped growing, over all points. */
final class Losses {
  private long points;
  private long affected;
  private long wipedOut;
  private long realisations;
  private long lost;
  private long stalled;

  /** Takes a row of {@code moments} at the last snapshot. */
  void add(Row row) {
    String statistic = Quantity.text(row, "statistic");
    long all = row.getLong("n");
    long some = Math.round(row.getDouble("mean") * (double) all);
    if (statistic.equals(Statistic.REACHED.label())) {
      points++;
      affected += some < all ? 1 : 0;
      wipedOut += some == 0 ? 1 : 0;
      realisations += all;
      lost += all - some;
    } else if (statistic.equals(Statistic.STALLED.label())) {
      stalled += some;
    }
  }

  /** How many points have been counted. */
  long points() {
    return points;
  }

  boolean occurred() {
    return lost > 0;
  }

  /** {@code toldApart} is whether the folder says which realisations stopped growing. */
  String describe(SweepJob job, boolean toldApart) {
    String fate = stalled == 0 ? "died out" : "stopped growing";
    if (!toldApart) {
      fate = "died out or stopped growing";
    } else if (stalled > 0 && stalled < lost) {
      fate =
          "died out (%s) or stopped growing (%s)".formatted(whole(lost - stalled), whole(stalled));
    }
    String text =
        "%s of %s realisations (%s%%) %s before %s"
            .formatted(
                whole(lost),
                whole(realisations),
                Numbers.typeset(100.0 * (double) lost / (double) realisations),
                fate,
                SweepText.snapshot(job, job.recording().stop()));
    if (points > 1) {
      text += ", at %s of %s points".formatted(whole(affected), whole(points));
      text += wipedOut > 0 ? "; at " + whole(wipedOut) + " of them, all did" : "";
    }
    return text
        + (job.recording().clock() == Clock.CELLS
            ? ". A statistic of cells is over the realisations that reached its size."
            : ". They count as 0 cells, and are left out of every other statistic of cells.")
        + (job.recording().events().isEmpty() ? "" : " Events are out of all realisations.");
  }
}
