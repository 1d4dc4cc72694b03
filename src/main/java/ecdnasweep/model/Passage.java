package ecdnasweep.model;

/**
 * Cuts a culture back again and again. One of the first two numbers says when, and one of the last
 * two which cells go on; the others are NaN.
 *
 * @param atCells whenever the culture has this many cells
 * @param every at this time and each multiple of it
 * @param keep so many random cells go on, or all if there are fewer
 * @param share each cell goes on with this chance
 */
public record Passage(double atCells, double every, double keep, double share) {
  public boolean byCalendar() {
    return !Double.isNaN(every);
  }

  public boolean byShare() {
    return !Double.isNaN(share);
  }
}
