package ecdnasweep.store.parquet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of one table. Give the leading values, then for each row put the table's further
 * columns in their order and end it. A failed write throws {@link java.io.UncheckedIOException}.
 */
public interface RowWriter {
  /** Drops all rows. */
  RowWriter NOWHERE =
      new RowWriter() {
        @Override
        public void lead(List<@Nullable Object> values) {}

        @Override
        public RowWriter put(@Nullable Object value) {
          return this;
        }

        @Override
        public void endRow() {}
      };

  /** Sets the leading columns of the rows that follow. */
  void lead(List<@Nullable Object> values);

  /** Any value that {@link Row#get} may give. NaN is stored as null. */
  RowWriter put(@Nullable Object value);

  default RowWriter putInt(int value) {
    return put(value);
  }

  default RowWriter putLong(long value) {
    return put(value);
  }

  default RowWriter putDouble(double value) {
    return put(value);
  }

  void endRow();
}
