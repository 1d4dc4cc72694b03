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
  public RowWriter putInt(int value) {
    return put(value);
  }

  @Override
  public RowWriter putLong(long value) {
    return put(value);
  }

  @Override
  public RowWriter putDouble(double value) {
    return put(value);
  }

  @Override
  public RowWriter putText(String value) {
    return put(value);
  }

  @Override
  public RowWriter putBoolean(boolean value) {
    return put(value);
  }

  @Override
  public RowWriter putNull() {
    return put(null);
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
