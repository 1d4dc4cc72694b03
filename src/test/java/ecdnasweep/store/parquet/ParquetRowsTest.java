package ecdnasweep.store.parquet;

import static ecdnasweep.model.ValueType.DOUBLE;
import static ecdnasweep.model.ValueType.INT;
import static ecdnasweep.model.ValueType.LONG;
import static ecdnasweep.model.ValueType.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.model.ValueType;
import ecdnasweep.store.fs.LocalStore;
import ecdnasweep.store.run.Layout;
import ecdnasweep.store.run.ResultsFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our writer against parquet-java's own reader, and against ours. */
class ParquetRowsTest {
  private static final Table TABLE =
      new Table(
              "distributions",
              Table.named("")
                  .with(INT, "point")
                  .with(DOUBLE, "p_y", "p_r", "s_y", "s_r")
                  .with(INT, "y0", "r0")
                  .columns(),
              7)
          .with(LONG, "at_cells")
          .with(DOUBLE, "at_time")
          .with(TEXT, "subpopulation")
          .with(INT, "copies")
          .with(LONG, "cells")
          .with(DOUBLE, "frequency")
          .with(ValueType.BOOLEAN, "flag");
  private static final List<Column> COLUMNS = TABLE.columns();
  private static final double[] ODD_NUMBERS = {
    0.0, -0.0, Double.NaN, Double.MIN_VALUE, Double.MAX_VALUE, Double.NEGATIVE_INFINITY
  };

  @TempDir Path folder;

  @Property(tries = 25, seed = "1")
  void everyValueReadsBack(
      @ForAll long seed,
      @ForAll @IntRange(max = 600) int points,
      @ForAll @IntRange(min = 1, max = 6) int rowsEach)
      throws IOException {
    Path root = Files.createTempDirectory("rows");
    try {
      List<List<Object>> written = write(root, seed, points, rowsEach);
      assertThat(readWithParquetJava(root, FilterCompat.NOOP)).isEqualTo(text(written));
      assertThat(read(reader(root))).isEqualTo(written);
    } finally {
      Files.delete(file(root));
      Files.delete(file(root).getParent());
      Files.delete(root);
    }
  }

  @Test
  void pointMaySpanRowGroupsAndBeReadAlone() throws IOException {
    List<List<Object>> written = write(folder, 2, 3, ParquetRows.GROUP_ROWS / 2 - 7);
    List<List<Object>> last = written.stream().filter(row -> row.get(0).equals(2)).toList();

    assertThat(read(reader(folder).points(point -> point == 2)).equals(last)).isTrue();
  }

  @Test
  void statisticsLetNoFilterSkipMatchingRows() throws IOException {
    List<List<Object>> written = write(folder, 3, 1, 200);
    double most =
        written.stream()
            .filter(row -> row.get(12) != null)
            .mapToDouble(row -> (Double) row.get(12))
            .max()
            .orElseThrow();

    assertThat(
            readWithParquetJava(
                folder,
                FilterCompat.get(FilterApi.gtEq(FilterApi.doubleColumn("frequency"), most))))
        .isNotEmpty()
        .isEqualTo(
            text(written.stream().filter(r -> Double.valueOf(most).equals(r.get(12))).toList()));
  }

  @Test
  void damagedFileIsNamed() throws IOException {
    write(folder, 4, 5, 100);
    byte[] bytes = Files.readAllBytes(file(folder));
    bytes[bytes.length / 3] ^= 1;
    Files.write(file(folder), bytes);

    assertThatThrownBy(() -> read(reader(folder)))
        .hasMessageContaining("chunk-0.parquet is damaged");
  }

  @Test
  void longTextEndsRowGroupsAndReadsBack() throws IOException {
    OutputStream out = new LocalStore(folder.toString()).create(Layout.chunk(TABLE.name(), 0));
    ParquetRows rows = new ParquetRows(out, TABLE);
    List<String> trees =
        IntStream.range(0, 7)
            .mapToObj(i -> ("(" + i).repeat(ParquetRows.GROUP_CHARACTERS / 3))
            .toList();
    for (int point = 0; point < trees.size(); point++) {
      rows.lead(List.of(3 * point, 0.0, 0.0, 1.0, 1.0, 1, 0));
      rows.putLong(1)
          .put(null)
          .put(trees.get(point))
          .putInt(1)
          .putLong(1)
          .put(null)
          .put(null)
          .endRow();
    }
    rows.finish();
    out.close();

    List<Integer> points = new ArrayList<>();
    assertThat(reader(folder).survey(points::add)).isEqualTo(7);
    assertThat(points).containsExactly(0, 3, 6, 9, 12, 15, 18);
    assertThat(read(reader(folder)).stream().map(row -> row.get(9)).toList().equals(trees))
        .isTrue();
    try (ParquetFileReader file =
        ParquetFileReader.open(
            new LocalStore(folder.toString()).parquetFile(Layout.chunk(TABLE.name(), 0)))) {
      assertThat(file.getRowGroups()).hasSize(4);
    }
  }

  @Test
  void shortRowIsRefused() throws IOException {
    RowWriter rows = new ParquetRows(OutputStream.nullOutputStream(), TABLE);

    assertThatThrownBy(rows.putLong(1).put(null)::endRow).hasMessageContaining("subpopulation");
  }

  private static List<List<Object>> write(Path root, long seed, int points, int rowsEach)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    OutputStream out = new LocalStore(root.toString()).create(Layout.chunk(TABLE.name(), 0));
    ParquetRows rows = new ParquetRows(out, TABLE);
    List<List<Object>> written = new ArrayList<>();
    for (int index = 0; index < points; index++) {
      double p = random.nextDouble();
      rows.lead(List.of(index, p, 0.0, 2.0, 1.0, index % 3, 7));
      for (int i = 0; i < rowsEach; i++) {
        long cells = random.nextLong();
        int copies = random.nextInt();
        String text = random.nextInt(9) == 0 ? null : "é".repeat(i % 2) + random.nextInt(400);
        double value =
            random.nextInt(4) == 0 ? ODD_NUMBERS[random.nextInt(6)] : random.nextGaussian();
        rows.putLong(i).put(null);
        rows.put(text).putInt(copies).putLong(cells).putDouble(value);
        Boolean flag = copies % 5 == 0 ? null : cells > 0;
        rows.put(flag).endRow();
        Double stored = Double.isNaN(value) ? null : value;
        written.add(
            Arrays.asList(
                index, p, 0.0, 2.0, 1.0, index % 3, 7, (long) i, null, text, copies, cells, stored,
                flag));
      }
    }
    rows.finish();
    out.close();
    return written;
  }

  private static Path file(Path root) {
    return root.resolve(Layout.chunk(TABLE.name(), 0));
  }

  private static TableReader reader(Path root) {
    return ResultsFolder.at(root.toString()).read(TABLE.name());
  }

  private static List<List<Object>> read(TableReader reader) {
    List<List<Object>> rows = new ArrayList<>();
    reader.forEach(
        row -> rows.add(COLUMNS.stream().map(column -> row.get(column.name())).toList()));
    return rows;
  }

  private static List<String> text(List<List<Object>> rows) {
    return rows.stream().map(Object::toString).toList();
  }

  private static List<String> readWithParquetJava(Path root, FilterCompat.Filter filter)
      throws IOException {
    List<String> rows = new ArrayList<>();
    try (ParquetReader<Group> reader =
        ParquetReader.builder(
                new GroupReadSupport(), new org.apache.hadoop.fs.Path(file(root).toUri()))
            .withFilter(filter)
            .build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < COLUMNS.size(); i++) {
          cells.add(row.getFieldRepetitionCount(i) == 0 ? null : row.getValueToString(i, 0));
        }
        rows.add(cells.toString());
      }
    }
    return rows;
  }
}
