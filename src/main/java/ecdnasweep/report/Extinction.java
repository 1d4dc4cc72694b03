package ecdnasweep.report;

import static ecdnasweep.report.NumberText.whole;

import ecdnasweep.model.Clock;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;

/** Counts the realisations that died out, over all points. */
final class Extinction {
  private final int realisations;
  private long points;
  private long affected;
  private long wipedOut;
  private long lost;

  Extinction(int realisations) {
    this.realisations = realisations;
  }

  /** Takes a row of {@code moments} at the last snapshot. */
  void add(Row row) {
    if (Statistic.REACHED.label().equals(row.getText("statistic"))) {
      long dead = Math.round((1 - row.getDouble("mean")) * realisations);
      points++;
      affected += dead > 0 ? 1 : 0;
      wipedOut += dead == realisations ? 1 : 0;
      lost += dead;
    }
  }

  /** How many points have been counted. */
  long points() {
    return points;
  }

  boolean occurred() {
    return lost > 0;
  }

  String describe(Snapshots snapshots) {
    if (!occurred()) {
      return "No realisation died out.";
    }
    String text =
        "Extinction: %s of %s realisations (%s%%) died out before %s"
            .formatted(
                whole(lost),
                whole(points * realisations),
                NumberText.format(100.0 * lost / (points * realisations)),
                snapshots.describe(snapshots.last()));
    if (points > 1) {
      text += ", at %s of %s points".formatted(whole(affected), whole(points));
      text += wipedOut > 0 ? "; at " + whole(wipedOut) + " of them, none survived" : "";
    }
    return text
        + (snapshots.clock() == Clock.CELLS
            ? ". Each value is over the realisations that reached its size."
            : ". They count as 0 cells, and are left out of every other statistic of cells.");
  }
}
