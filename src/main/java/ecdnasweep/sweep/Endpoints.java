package ecdnasweep.sweep;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Statistic;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads where some points of a sweep ended up, and stops as soon as it has them. */
public final class Endpoints {
  private static final List<String> MEASURES =
      Stream.concat(
              Stream.of(
                      Subpopulation.FREE,
                      Subpopulation.YELLOW,
                      Subpopulation.RED,
                      Subpopulation.MIX)
                  .map(cells -> measure(cells.label(), Statistic.FRACTION.label())),
              Stream.of(Statistic.MEAN_COPIES, Statistic.REACHED)
                  .map(statistic -> measure(Subpopulation.ALL.label(), statistic.label())))
          .toList();

  /**
   * Means at the last snapshot; NaN where none is defined.
   *
   * @param fractions of free, yellow, red and mix cells
   */
  public record Endpoint(List<Double> fractions, double copies, double reached) {}

  private Endpoints() {}

  public static Map<Integer, Endpoint> read(
      ResultsFolder folder, Recording recording, Set<Integer> points) {
    String at = SweepTables.snapshotColumn(recording.clock());
    Map<Integer, Map<String, Double>> means = new HashMap<>();
    Map<Integer, Endpoint> ends = new HashMap<>();
    folder
        .read(SweepTables.MOMENTS)
        .columns("point", at, "subpopulation", "statistic", "mean")
        .points(points::contains)
        .forEachWhile(
            row -> {
              if (row.getDouble(at) == recording.stop()) {
                int point = row.getInt("point");
                Map<String, Double> found = means.computeIfAbsent(point, p -> new HashMap<>());
                String measure = measure(row.getText("subpopulation"), row.getText("statistic"));
                if (MEASURES.contains(measure)) {
                  found.put(measure, row.getDouble("mean"));
                }
                if (found.size() == MEASURES.size()) {
                  List<Double> values = MEASURES.stream().map(found::get).toList();
                  ends.put(point, new Endpoint(values.subList(0, 4), values.get(4), values.get(5)));
                }
              }
              return ends.size() < points.size();
            });
    if (ends.size() < points.size()) {
      throw new UncheckedIOException(
          new IOException(
              folder.pathOf(SweepTables.MOMENTS) + " lacks rows. Run the job with --overwrite."));
    }
    return ends;
  }

  private static String measure(@Nullable String cells, @Nullable String statistic) {
    return cells + " " + statistic;
  }
}
