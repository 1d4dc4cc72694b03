package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads where some points of a sweep ended up, and stops as soon as it has them. */
public final class Endpoints {

  /**
   * Means at the last snapshot; NaN where none is defined.
   *
   * @param fractions of the parts of {@link Subpopulation#partition}
   */
  public record Endpoint(List<Double> fractions, double copies, double reached) {}

  private Endpoints() {}

  public static Map<Integer, Endpoint> read(
      ResultsFolder folder, SweepJob job, Set<Integer> points) {
    Recording recording = job.recording();
    List<String> wanted = new ArrayList<>();
    Subpopulation.partition(job.types())
        .forEach(cells -> wanted.add(measure(cells.label(), Statistic.FRACTION.label())));
    int parts = wanted.size();
    wanted.add(measure(Subpopulation.ALL.label(), Statistic.MEAN_COPIES.label()));
    wanted.add(measure(Subpopulation.ALL.label(), Statistic.REACHED.label()));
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
                if (wanted.contains(measure)) {
                  found.put(measure, row.getDouble("mean"));
                }
                if (found.size() == wanted.size()) {
                  List<Double> values = wanted.stream().map(found::get).toList();
                  ends.put(
                      point,
                      new Endpoint(
                          values.subList(0, parts), values.get(parts), values.get(parts + 1)));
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
