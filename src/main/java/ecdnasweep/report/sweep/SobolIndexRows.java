package ecdnasweep.report.sweep;

import ecdnasweep.report.data.Quantity;
import ecdnasweep.report.page.Page;
import ecdnasweep.sensitivity.DesignTables;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Hands the table {@code sensitivity} to design-charts.js, one quantity at a time. */
final class SobolIndexRows {
  private SobolIndexRows() {}

  /**
   * The indices of one parameter, each as its value and the ends of its interval.
   *
   * @param point one that has the listed values for which they hold
   */
  record Entry(int point, String parameter, List<Double> first, List<Double> total) {}

  static void addTo(Page page, ResultsFolder folder) {
    Map<String, List<Entry>> byQuantity = new TreeMap<>();
    if (folder.has(DesignTables.SENSITIVITY)) {
      folder
          .read(DesignTables.SENSITIVITY)
          .forEach(
              row ->
                  byQuantity
                      .computeIfAbsent(Quantity.in(row).toString(), key -> new ArrayList<>())
                      .add(entry(row)));
    }
    byQuantity.forEach((quantity, entries) -> page.data("sensitivity/" + quantity, entries));
  }

  private static Entry entry(Row row) {
    return new Entry(
        row.getInt("point"),
        Quantity.text(row, "parameter"),
        index(row, "first"),
        index(row, "total"));
  }

  private static List<Double> index(Row row, String name) {
    return Stream.of("", "_low", "_high")
        .map(end -> Numbers.round(row.getDouble(name + end), 6))
        .toList();
  }
}
