package ecdnasweep.stats.measure;

import ecdnasweep.model.Subpopulation;
import java.util.List;

/**
 * A statistic of a subpopulation: one row of a snapshot. {@link Measures} lists them.
 *
 * @param index its place among the values of a snapshot
 * @param label the statistic's name in tables, such as {@code mean_myc}
 * @param title the same for a reader
 * @param series the sums in a {@link Measurement} that it is made of
 * @param type the type that it is taken of, or the first of two; else -1
 * @param otherType the second of two; else -1
 */
public record Measure(
    int index,
    Subpopulation subpopulation,
    Statistic statistic,
    String label,
    String title,
    int series,
    int type,
    int otherType) {
  /** Its {@code subpopulation} and {@code statistic} in tables. */
  public List<String> labels() {
    return List.of(subpopulation.label(), label);
  }
}
