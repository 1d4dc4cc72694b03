package ecdnasweep.sweep;

import ecdnasweep.job.Job;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.RunIdentity;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The leading columns of a table with rows for points: the point's number, and what describes it.
 */
public record PointColumns(List<Setting> columns) implements Serializable {
  public PointColumns {
    columns = List.copyOf(columns);
  }

  /** A table that starts with {@code point} and these columns. */
  public Table table(String name) {
    List<Column> leading = new ArrayList<>(List.of(new Column("point", ValueType.INT)));
    leading.addAll(schema());
    return new Table(name, leading, leading.size());
  }

  /** For {@link RowWriter#lead}. */
  public List<@Nullable Object> values(int number, Point point) {
    List<@Nullable Object> values = new ArrayList<>(columns.size() + 1);
    values.add(number);
    columns.forEach(column -> values.add(column.valueIn(point)));
    return values;
  }

  /** What run.json says of a job with these columns, which the command {@code kind} computes. */
  public RunIdentity identity(String kind, Job job, List<Table> tables) {
    return new RunIdentity(
        kind, job.name(), job.resolved(), job.seed(), job.seedDrawn(), schema(), tables);
  }

  private List<Column> schema() {
    return columns.stream().map(column -> new Column(column.name(), column.type())).toList();
  }
}
