package ecdnasweep.sweep;

import ecdnasweep.store.parquet.RowWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Hands each row on as a list of its values. */
public final class RowLists implements RowWriter {
  private final Consumer<List<Object>> rows;
  private List<Object> lead = List.of();
  private List<Object> row = new ArrayList<>();

  public RowLists(Consumer<List<Object>> rows) {
    this.rows = rows;
  }

  @Override
  public void lead(List<Object> values) {
    lead = values;
  }

  @Override
  public RowWriter put(Object value) {
    row.add(value);
    return this;
  }

  @Override
  public void endRow() {
    row.addAll(0, lead);
    rows.accept(row);
    row = new ArrayList<>();
  }
}
