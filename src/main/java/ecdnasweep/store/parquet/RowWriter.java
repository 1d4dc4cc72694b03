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
        public RowWriter putInt(int value) {
          return this;
        }

        @Override
        public RowWriter putLong(long value) {
          return this;
        }

        @Override
        public RowWriter putDouble(double value) {
          return this;
        }

        @Override
        public RowWriter putText(String value) {
          return this;
        }

        @Override
        public RowWriter putBoolean(boolean value) {
          return this;
        }

        @Override
        public RowWriter putNull() {
          return this;
        }

        @Override
        public void endRow() {}
      };

  /** Sets the leading columns of the rows that follow. */
  void lead(List<@Nullable Object> values);

  RowWriter putInt(int value);

  RowWriter putLong(long value);

  /** NaN is stored as null. */
  RowWriter putDouble(double value);

  RowWriter putText(String value);

  RowWriter putBoolean(boolean value);

  RowWriter putNull();

  /** Any value that {@link Row#get} may give. */
  default RowWriter put(@Nullable Object value) {
    if (value instanceof String text) {
      return putText(text);
    } else if (value instanceof Boolean flag) {
      return putBoolean(flag);
    } else if (value instanceof Double number) {
      return putDouble(number);
    } else if (value instanceof Integer number) {
      return putInt(number);
    }
    return value == null ? putNull() : putLong((Long) value);
  }

  void endRow();
}
