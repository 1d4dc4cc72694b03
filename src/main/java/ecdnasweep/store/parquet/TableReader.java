package ecdnasweep.store.parquet;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.IntStatistics;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table without Spark. Points come in no fixed order.
 *
 * @param files names those within the table's folder that hold its rows
 * @param columns empty for all
 */
public record TableReader(
    Store store,
    String table,
    Supplier<List<String>> files,
    List<String> columns,
    @Nullable IntPredicate points) {

  /** Reads only the file of this name. */
  public TableReader file(String name) {
    return new TableReader(store, table, () -> List.of(name), columns, points);
  }

  /** Reads only these columns, as far as the table has them: see {@link Row#has}. */
  public TableReader columns(String... names) {
    return new TableReader(store, table, files, List.of(names), points);
  }

  /** Reads only the rows whose first column, {@code point} or {@code draw}, passes. */
  public TableReader points(IntPredicate wanted) {
    return new TableReader(store, table, files, columns, wanted);
  }

  public void forEach(Consumer<Row> action) {
    forEachFileWhile(() -> true, action);
  }

  /**
   * Writes the rows as those of {@code table}, which has the same further columns.
   *
   * @param leading gives the leading values for the first row of each point
   */
  public void copyTo(Table table, RowWriter writer, Function<Row, List<@Nullable Object>> leading) {
    List<String> further = table.columnNames().subList(table.leading(), table.columns().size());
    int[] led = {-1};
    forEach(
        row -> {
          if (led[0] != row.getInt("point")) {
            led[0] = row.getInt("point");
            writer.lead(leading.apply(row));
          }
          further.forEach(column -> writer.put(row.get(column)));
          writer.endRow();
        });
  }

  /** Asks before each file whether to go on. */
  public void forEachFileWhile(BooleanSupplier wanted, Consumer<Row> action) {
    for (String name : files.get()) {
      if (!wanted.getAsBoolean()) {
        return;
      }
      try (ParquetFileReader file = open(name)) {
        read(file, name, action);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /**
   * Counts the rows, and gives each value of the first column at least once, without reading them.
   * That column must be a leading one, whose values stand in a dictionary.
   */
  public long survey(IntConsumer firstColumn) {
    long rows = 0;
    for (String name : files.get()) {
      try (ParquetFileReader file = open(name)) {
        ColumnDescriptor first = file.getFileMetaData().getSchema().getColumns().get(0);
        for (BlockMetaData group : file.getRowGroups()) {
          DictionaryPage page = file.getNextDictionaryReader().readDictionaryPage(first);
          Dictionary values = page.getEncoding().initDictionary(first, page);
          IntStream.rangeClosed(0, values.getMaxId()).map(values::decodeToInt).forEach(firstColumn);
          rows += group.getRowCount();
          file.skipNextRowGroup();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return rows;
  }

  private void read(ParquetFileReader file, String name, Consumer<Row> action) throws IOException {
    MessageType stored = file.getFileMetaData().getSchema();
    MessageType wanted = select(stored);
    file.setRequestedSchema(wanted);
    String index = stored.getFieldName(0);
    for (BlockMetaData group : file.getRowGroups()) {
      if (!mayHoldWantedPoint(group)) {
        file.skipNextRowGroup();
        continue;
      }
      // The row takes its values from the columns, so the converter is never called.
      ColumnReadStore readers =
          new ColumnReadStoreImpl(
              decode(name, file::readNextRowGroup),
              new DummyRecordConverter(wanted).getRootConverter(),
              wanted,
              file.getFileMetaData().getCreatedBy());
      Row row = new Row(wanted.getColumns().stream().map(readers::getColumnReader).toList());
      for (long i = 0; i < group.getRowCount(); i++) {
        row.advance();
        if (points == null || points.test(row.getInt(index))) {
          action.accept(row);
        }
      }
    }
  }

  /**
   * Whether a file has this table's columns, and pages that match their own checksums. It decodes
   * no value.
   */
  public static boolean isSound(InputFile input, Table table) throws IOException {
    try (ParquetFileReader file = open(input)) {
      boolean sound = file.getFileMetaData().getSchema().equals(ParquetRows.schema(table));
      for (BlockMetaData group : file.getRowGroups()) {
        sound =
            sound
                && group.getColumns().stream()
                    .allMatch(column -> column.getValueCount() == group.getRowCount())
                && file.readNextRowGroup() != null;
      }
      return sound;
    } catch (FileSystemException cannotBeOpened) {
      throw cannotBeOpened;
    } catch (IOException | RuntimeException undecodable) {
      return false;
    }
  }

  private static ParquetFileReader open(InputFile file) throws IOException {
    return ParquetFileReader.open(
        file, ParquetReadOptions.builder().usePageChecksumVerification().build());
  }

  private ParquetFileReader open(String name) throws IOException {
    return decode(name, () -> open(store.parquetFile(table + "/" + name)));
  }

  // parquet-java reports a damaged file with unchecked exceptions that do not name it.
  private <T> T decode(String name, IOSupplier<T> part) throws IOException {
    try {
      return part.get();
    } catch (RuntimeException e) {
      throw new IOException(
          "%s/%s/%s is damaged. Repeat the command that made it, to repair it."
              .formatted(store.uri(), table, name),
          e);
    }
  }

  private MessageType select(MessageType stored) {
    Type index = stored.getType(0);
    return new MessageType(
        stored.getName(),
        stored.getFields().stream()
            .filter(
                field ->
                    columns.isEmpty()
                        || columns.contains(field.getName())
                        || (points != null && field.equals(index)))
            .toList());
  }

  private boolean mayHoldWantedPoint(BlockMetaData group) {
    if (points != null
        && (Object) group.getColumns().get(0).getStatistics() instanceof IntStatistics range
        && range.hasNonNullValue()) {
      return IntStream.rangeClosed(range.getMin(), range.getMax()).anyMatch(points);
    }
    return true;
  }
}
