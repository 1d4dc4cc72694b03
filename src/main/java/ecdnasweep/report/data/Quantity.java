package ecdnasweep.report.data;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import java.util.Objects;

/** A statistic of a subpopulation, by their names in the tables. */
public record Quantity(String subpopulation, String statistic) {

  public static Quantity of(Subpopulation subpopulation, Statistic statistic) {
    return new Quantity(subpopulation.label(), statistic.label());
  }

  public static Quantity in(Row row) {
    return new Quantity(text(row, "subpopulation"), text(row, "statistic"));
  }

  public static String text(Row row, String column) {
    return Objects.requireNonNull(row.getText(column), column);
  }

  /** Its key in a page's data. */
  @Override
  public String toString() {
    return subpopulation + "/" + statistic;
  }
}
