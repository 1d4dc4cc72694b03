package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.RowWriter;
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
  /** A point in the new job, and how many of its first realisations are taken over. */
  record Taken(GridPoint point, int realisations) implements Serializable {}

  /**
   * Some points' rows in the files of one chunk.
   *
   * @param points by their earlier numbers
   */
  record Source(
      int chunk, List<Table> tables, Map<Integer, Taken> points, boolean withState, double seconds)
      implements Serializable {}

  @Override
  public void run(TaskOutput output) {
    PointStates kept = new PointStates();
    for (Source source : sources) {
      source.tables.forEach(table -> copy(source, table, output));
      if (source.withState) {
        PointStates states = PointStates.keptIn(earlier, source.chunk);
        source.points.forEach(
            (index, taken) ->
                states.get(index).ifPresent(state -> kept.putIfRoom(taken.point.index(), state)));
      }
      output.progress(source.seconds);
    }
    kept.keepIn(output);
  }

  private void copy(Source source, Table table, TaskOutput output) {
    List<Column> further = table.columns().subList(table.leading(), table.columns().size());
    boolean byRealisation = SweepTables.isByRealisation(table);
    int[] led = {-1};
    earlier
        .read(table.name())
        .file(Layout.chunkFile(source.chunk))
        .columns(further.stream().map(Column::name).toArray(String[]::new))
        .points(source.points::containsKey)
        .forEach(
            row -> {
              Taken taken = Objects.requireNonNull(source.points.get(row.getInt("point")));
              if (!byRealisation || row.getInt("realisation") < taken.realisations) {
                RowWriter writer = output.writer(table.name());
                if (led[0] != taken.point.index()) {
                  led[0] = taken.point.index();
                  writer.lead(columns.values(led[0], taken.point.point()));
                }
                further.forEach(column -> put(writer, column, row));
                writer.endRow();
              }
            });
  }

  private static RowWriter put(RowWriter writer, Column column, Row row) {
    Object value = row.get(column.name());
    return value == null
        ? writer.putNull()
        : switch (column.type()) {
          case INT, LONG -> writer.putLong(((Number) value).longValue());
          case DOUBLE -> writer.putDouble((Double) value);
          case TEXT -> writer.putText((String) value);
          case BOOLEAN -> writer.putBoolean((Boolean) value);
        };
  }
}
