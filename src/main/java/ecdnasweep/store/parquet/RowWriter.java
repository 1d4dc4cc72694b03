package ecdnasweep.store.parquet;

import ecdnasweep.model.Point;

/**
 * Takes the rows of one table. Name the point, then for each row put the table's further columns in
 * their order and end it. A failed write throws {@link java.io.UncheckedIOException}.
 */
public interface RowWriter {

  /** Sets the leading columns of the rows that follow. */
  void point(int index, Point point);

  RowWriter putInt(int value);

  RowWriter putLong(long value);

  /** NaN is stored as null. */
  RowWriter putDouble(double value);

  RowWriter putText(String value);

  RowWriter putNull();

  void endRow();
}
