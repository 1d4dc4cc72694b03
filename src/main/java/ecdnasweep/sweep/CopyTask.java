package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Layout;
import ecdnasweep.store.run.ResultsFolder;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Takes rows over from the folder that is being extended, under their points' new numbers and
 * columns.
 */
record CopyTask(double seconds, PointColumns columns, ResultsFolder earlier, List<Source> sources)
    implements Task {

  /**
   * Some points' rows in the files of one chunk.
   *
   * @param points by their earlier numbers
   * @param whole whether they are all that the files hold, with the same numbers and columns. The
   *     files are then copied as they are, so the task must have no other source.
   */
  record Source(
      int chunk,
      List<Table> tables,
      Map<Integer, GridPoint> points,
      boolean whole,
      boolean withState,
      double seconds)
      implements Serializable {}

  @Override
  public void run(TaskOutput output) {
    PointStates kept = new PointStates();
    for (Source source : sources) {
      for (Table table : source.tables) {
        if (source.whole) {
          output.copyFile(table.name(), earlier, source.chunk);
        } else {
          copyRows(source, table, output);
        }
      }
      if (source.withState) {
        PointStates states = PointStates.keptIn(earlier, source.chunk);
        source.points.forEach(
            (index, point) ->
                states.get(index).ifPresent(state -> kept.putIfRoom(point.index(), state)));
      }
      output.progress(source.seconds);
    }
    kept.keepIn(output);
  }

  private void copyRows(Source source, Table table, TaskOutput output) {
    earlier
        .read(table.name())
        .file(Layout.chunkFile(source.chunk))
        .columns(table.columnNames().stream().skip(table.leading()).toArray(String[]::new))
        .points(source.points::containsKey)
        .copyTo(
            table,
            output.writer(table.name()),
            row -> {
              GridPoint point = Objects.requireNonNull(source.points.get(row.getInt("point")));
              return columns.values(point.index(), point.point());
            });
  }
}
