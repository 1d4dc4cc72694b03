package ecdnasweep.sweep;

import static ecdnasweep.text.Numbers.whole;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;

/** Counts the realisations of some points that died out or stopped growing. */
public final class Losses {
  private final Recording recording;
  private final boolean toldApart;
  private long points;
  private long affected;
  private long wipedOut;
  private long realisations;
  private long lost;
  private long stalled;

  public Losses(ResultsFolder folder, SweepJob job) {
    recording = job.recording();
    toldApart = tellsStalls(folder, job);
  }

  /** Older formats count a realisation that stopped growing like one that died out. */
  public static boolean tellsStalls(ResultsFolder folder, SweepJob job) {
    return job.recording().clock() == Clock.TIME || !folder.record().isOfOlderFormat();
  }

  /** Takes a row of {@code moments} at the last snapshot. */
  public void add(Row row) {
    long all = row.getLong("n");
    long some = Math.round(row.getDouble("mean") * (double) all);
    if (Statistic.REACHED.label().equals(row.get("statistic"))) {
      points++;
      affected += some < all ? 1 : 0;
      wipedOut += some == 0 ? 1 : 0;
      realisations += all;
      lost += all - some;
    } else if (Statistic.STALLED.label().equals(row.get("statistic"))) {
      stalled += some;
    }
  }

  /** How many points have been counted. */
  public long points() {
    return points;
  }

  public boolean occurred() {
    return lost > 0;
  }

  /** How many they are, what became of them before {@code stop}, and what that means. */
  public String describe(String stop) {
    String fate = stalled == 0 ? "died out" : "stopped growing";
    if (!toldApart) {
      fate = "died out or stopped growing";
    } else if (stalled > 0 && stalled < lost) {
      fate =
          "died out (%s) or stopped growing (%s)".formatted(whole(lost - stalled), whole(stalled));
    }
    String text =
        "%s of %s %s before %s"
            .formatted(whole(lost), Words.count(realisations, "realisation"), fate, stop);
    if (!occurred()) {
      return text + ".";
    }
    text += " (" + percent(lost, realisations) + ")";
    if (points > 1) {
      text += ", at %s of %s points".formatted(whole(affected), whole(points));
      text += wipedOut > 0 ? "; at " + whole(wipedOut) + " of them, all did" : "";
    }
    return text
        + (recording.clock() == Clock.CELLS
            ? ". A statistic of cells is over the realisations that reached its size."
            : ". They count as 0 cells, and are left out of every other statistic of cells.")
        + (recording.events().isEmpty() ? "" : " Events are out of all realisations.");
  }

  /** Rounding never makes it none or all. */
  public static String percent(long part, long whole) {
    double percent = 100.0 * (double) part / (double) whole;
    if (part > 0 && percent < 1) {
      return "under 1%";
    }
    return part < whole && percent > 99 ? "over 99%" : Numbers.decimals(percent, 0) + "%";
  }
}
