package ecdnasweep.store.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file. The leading columns cost the same for one row as for a thousand. */
public final class ParquetRows implements RowWriter {
  /** Keeps a page of doubles at 1 MB, and a writer's buffers at about 10 MB. */
  static final int GROUP_ROWS = 1 << 17;

  /** Long text, such as a tree, ends a row group sooner. Short text repeats, and takes no room. */
  static final int GROUP_CHARACTERS = 1 << 22;

  static final int LONG_TEXT = 256;

  private static final int TRUNCATE_STATISTICS_AT = 64;

  private final Table table;
  private final StreamOutputFile output;
  private final ParquetFileWriter file;
  private final ColumnBuffer[] buffers;
  private @Nullable Object[] leadingValues;
  private int column;
  private int rowsOfLead;
  private int rowsOfGroup;
  private long charactersOfGroup;

  /** The caller closes {@code out}, after {@link #finish}. */
  public ParquetRows(OutputStream out, Table table) throws IOException {
    this.table = table;
    MessageType schema = schema(table);
    output = new StreamOutputFile(out);
    file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            /* rowGroupSize= */ 0,
            /* maxPaddingSize= */ 0,
            TRUNCATE_STATISTICS_AT,
            TRUNCATE_STATISTICS_AT,
            /* pageWriteChecksumEnabled= */ true);
    file.start();
    List<ColumnDescriptor> descriptors = schema.getColumns();
    buffers = new ColumnBuffer[descriptors.size()];
    Arrays.setAll(
        buffers, i -> new ColumnBuffer(descriptors.get(i), table.columns().get(i).type()));
    leadingValues = new Object[table.leading()];
    column = table.leading();
  }

  static MessageType schema(Table table) {
    return new MessageType(table.name(), table.columns().stream().map(ParquetRows::field).toList());
  }

  private static Type field(Column column) {
    return switch (column.type()) {
      case INT -> Types.optional(PrimitiveTypeName.INT32).named(column.name());
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(column.name());
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(column.name());
      case TEXT ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
    };
  }

  @Override
  public void lead(List<@Nullable Object> values) {
    if (values.size() != table.leading()) {
      throw new IllegalStateException(
          "%s has %d leading columns, not %s".formatted(table.name(), table.leading(), values));
    }
    fillLeadingColumns();
    leadingValues = values.toArray();
  }

  @Override
  public RowWriter put(@Nullable Object value) {
    if (value instanceof String text) {
      charactersOfGroup += text.length() > LONG_TEXT ? text.length() : 0;
      buffers[column++].addRepeated(text, 1);
    } else if (value instanceof Double number) {
      putDouble(number);
    } else if (value instanceof Number whole) {
      putLong(whole.longValue());
    } else if (value instanceof Boolean flag) {
      buffers[column++].addFlag(flag);
    } else {
      buffers[column++].addNulls(1);
    }
    return this;
  }

  @Override
  public RowWriter putLong(long value) {
    buffers[column++].addWhole(value);
    return this;
  }

  @Override
  public RowWriter putInt(int value) {
    return putLong(value);
  }

  @Override
  public RowWriter putDouble(double value) {
    buffers[column++].addDouble(value);
    return this;
  }

  @Override
  public void endRow() {
    if (column != buffers.length) {
      throw new IllegalStateException(
          "A row of " + table.name() + " ends before " + table.columnNames().get(column));
    }
    column = table.leading();
    rowsOfLead++;
    if (++rowsOfGroup == GROUP_ROWS || charactersOfGroup > GROUP_CHARACTERS) {
      try {
        flushGroup();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void fillLeadingColumns() {
    if (rowsOfLead > 0) {
      for (int i = 0; i < leadingValues.length; i++) {
        buffers[i].addRepeated(leadingValues[i], rowsOfLead);
      }
      rowsOfLead = 0;
    }
  }

  private void flushGroup() throws IOException {
    fillLeadingColumns();
    file.startBlock(rowsOfGroup);
    for (ColumnBuffer buffer : buffers) {
      buffer.flush(file, rowsOfGroup);
    }
    file.endBlock();
    rowsOfGroup = 0;
    charactersOfGroup = 0;
  }

  public void finish() throws IOException {
    if (rowsOfGroup > 0) {
      flushGroup();
    }
    output.end(file);
  }
}
