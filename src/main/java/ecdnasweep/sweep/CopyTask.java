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
record CopyTask(PointColumns columns, ResultsFolder earlier, List<Source> sources) implements Task {
  /** Reading a row and writing it again. */
  static final double SECONDS_FOR_A_ROW = 1.5e-6;

  /** The same where its file is copied whole. */
  private static final double SECONDS_FOR_A_ROW_OF_A_FILE = 3e-8;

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
      Map<Integer, OpenPoint> points,
      boolean whole,
      boolean withState,
      double rows)
      implements Serializable {
    double seconds() {
      return rows * (whole ? SECONDS_FOR_A_ROW_OF_A_FILE : SECONDS_FOR_A_ROW);
    }
  }

  @Override
  public double seconds() {
    return sources.stream().mapToDouble(Source::seconds).sum();
  }

  @Override
  public void run(TaskOutput output) {
    ChunkState kept = new ChunkState();
    for (Source source : sources) {
      for (Table table : source.tables) {
        if (source.whole) {
          output.copyFile(table.name(), earlier, source.chunk);
        } else {
          copyRows(source, table, output);
        }
      }
      if (source.withState && kept.hasRoom()) {
        ChunkState state = ChunkState.keptIn(earlier, source.chunk);
        source.points.forEach((index, point) -> kept.put(point.index(), state.get(index)));
      }
      output.progress(source.seconds());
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
              OpenPoint point = Objects.requireNonNull(source.points.get(row.getInt("point")));
              return columns.values(point.index(), point.point());
            });
  }
}
