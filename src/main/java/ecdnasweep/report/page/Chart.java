package ecdnasweep.report.page;

import java.util.ArrayList;
import java.util.List;

/**
 * Curves on one pair of axes, as drawn by curves.js. It is filled row by row: each value goes to
 * the curve that its row names.
 *
 * @param subtitle may be empty
 * @param notes lines below the plot, which are saved with it
 */
public record Chart(
    String title,
    String subtitle,
    ChartAxis x,
    ChartAxis y,
    List<Curve> series,
    List<String> notes) {

  /** With no curves yet. */
  public Chart(String title, String subtitle, ChartAxis x, ChartAxis y, String... notes) {
    this(title, subtitle, x, y, new ArrayList<>(), List.of(notes));
  }

  /** The curve of this group and source, which is begun if the chart has none yet. */
  public Curve curve(String group, String source, Ink ink, Mark mark) {
    for (Curve curve : series) {
      if (curve.group.equals(group) && curve.source.equals(source)) {
        return curve;
      }
    }
    Curve begun = new Curve(group, source, ink, mark);
    series.add(begun);
    return begun;
  }

  /** In a chart of a fit, whose curves all have one source. */
  public Curve curve(String group, Ink ink, Mark mark) {
    return curve(group, "fit", ink, mark);
  }

  /** The same, in an ink that the curves so far do not have. */
  public Curve curve(String group, Mark mark) {
    return curve(group, Ink.distinct(series.size()), mark);
  }
}
