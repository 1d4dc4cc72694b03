package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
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

  private final OutputStream out;
  private final StreamOutputFile output;
  private final MessageType schema;

  private final ColumnBuffer[] buffers;
  private final @Nullable Object[] leadingValues;
  private final Bytes page = new Bytes();
  private @Nullable ParquetFileWriter file;
  private int column;
  private int rowsOfLead;
  private int rowsOfGroup;
  private long charactersOfGroup;

  /** {@link #finish} or {@link #abandon} closes {@code out}. */
  public ParquetRows(OutputStream out, Table table) {
    this.out = out;
    output = new StreamOutputFile(out);

    List<Column> columns = table.columns();
    schema = schema(table);
    leadingValues = new Object[table.leading()];
    column = leadingValues.length;
    buffers = new ColumnBuffer[columns.size()];
    List<ColumnDescriptor> descriptors = schema.getColumns();
    for (int i = 0; i < buffers.length; i++) {
      ValueType type = columns.get(i).type();
      buffers[i] =
          i < leadingValues.length || type == ValueType.TEXT
              ? new DictionaryBuffer(descriptors.get(i))
              : type == ValueType.BOOLEAN
                  ? new BooleanBuffer(descriptors.get(i))
                  : new NumberBuffer(descriptors.get(i), type);
    }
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
    if (values.size() != leadingValues.length) {
      throw new IllegalStateException(
          schema.getName()
              + " has "
              + leadingValues.length
              + " leading columns, not "
              + values.size());
    }
    fillLeadingColumns();
    for (int i = 0; i < leadingValues.length; i++) {
      leadingValues[i] = values.get(i);
    }
  }

  @Override
  public RowWriter put(@Nullable Object value) {
    if (value instanceof String text) {
      return putText(text);
    } else if (value instanceof Double number) {
      return putDouble(number);
    } else if (value instanceof Number whole) {
      return putLong(whole.longValue());
    } else if (value instanceof Boolean flag) {
      ((BooleanBuffer) buffers[column++]).add(flag);
    } else {
      buffers[column++].addNulls(1);
    }
    return this;
  }

  @Override
  public RowWriter putInt(int value) {
    return putLong(value);
  }

  @Override
  public RowWriter putLong(long value) {
    ((NumberBuffer) buffers[column++]).addWhole(value);
    return this;
  }

  @Override
  public RowWriter putDouble(double value) {
    ((NumberBuffer) buffers[column++]).addDouble(value);
    return this;
  }

  @Override
  public RowWriter putText(String value) {
    charactersOfGroup += value.length() > LONG_TEXT ? value.length() : 0;
    ((DictionaryBuffer) buffers[column++]).add(value, 1);
    return this;
  }

  @Override
  public void endRow() {
    if (column != buffers.length) {
      throw new IllegalStateException(
          "A row of " + schema.getName() + " ends before " + schema.getFieldName(column));
    }
    column = leadingValues.length;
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
        ((DictionaryBuffer) buffers[i]).add(leadingValues[i], rowsOfLead);
      }
      rowsOfLead = 0;
    }
  }

  private void flushGroup() throws IOException {
    fillLeadingColumns();
    ParquetFileWriter started = file();
    started.startBlock(rowsOfGroup);
    for (ColumnBuffer buffer : buffers) {
      buffer.flush(started, rowsOfGroup, page);
    }
    started.endBlock();
    rowsOfGroup = 0;
    charactersOfGroup = 0;
  }

  private ParquetFileWriter file() throws IOException {
    if (file == null) {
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
    }
    return file;
  }

  public void finish() throws IOException {
    try (out) {
      if (rowsOfGroup > 0) {
        flushGroup();
      }
      output.end(file());
    }
  }

  public void abandon() {
    try {
      out.close();
    } catch (IOException e) {
      // The file is about to be removed, and the fault that led here is the one to report.
    }
  }
}
