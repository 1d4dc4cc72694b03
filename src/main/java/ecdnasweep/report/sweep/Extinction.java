package ecdnasweep.report.sweep;

import static ecdnasweep.report.page.NumberText.whole;

import ecdnasweep.model.Clock;
import ecdnasweep.report.page.NumberText;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;

/** Counts the realisations that died out, over all points. */
final class Extinction {
  private long points;
  private long affected;
  private long wipedOut;
  private long realisations;
  private long lost;

  /** Takes a row of {@code moments} at the last snapshot. */
  void add(Row row) {
    if (Statistic.REACHED.label().equals(row.getText("statistic"))) {
      long all = row.getLong("n");
      long dead = Math.round((1 - row.getDouble("mean")) * (double) all);
      points++;
      affected += dead > 0 ? 1 : 0;
      wipedOut += dead == all ? 1 : 0;
      realisations += all;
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

  String describe(Clock clock, String stop) {
    if (!occurred()) {
      return "No realisation died out.";
    }
    String text =
        "Extinction: %s of %s realisations (%s%%) died out before %s"
            .formatted(
                whole(lost),
                whole(realisations),
                NumberText.format(100.0 * (double) lost / (double) realisations),
                stop);
    if (points > 1) {
      text += ", at %s of %s points".formatted(whole(affected), whole(points));
      text += wipedOut > 0 ? "; at " + whole(wipedOut) + " of them, none survived" : "";
    }
    return text
        + (clock == Clock.CELLS
            ? ". Each value is over the realisations that reached its size."
            : ". They count as 0 cells, and are left out of every other statistic of cells.");
  }
}
