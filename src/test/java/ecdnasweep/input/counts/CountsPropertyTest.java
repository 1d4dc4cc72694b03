package ecdnasweep.input.counts;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Start;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One random sample, saved in many layouts, gives the same cells, or the key that does. */
class CountsPropertyTest {
  private static final int SAMPLES = 30;
  private static final String BOTH = "yellow = MYC, red = FGFR2";

  /** The labels of a sum, a mean, a deviation and a count. The reader knows only the first set. */
  private static final List<List<String>> SUMMARY_LABELS =
      List.of(
          List.of("Total", "Mean", "Std. Deviation", "N"),
          List.of("Yhteensä", "Keskiarvo", "Hajonta", "Määrä"),
          List.of("Σύνολο", "Μέσος όρος", "Απόκλιση", "Πλήθος"),
          List.of("المجموع", "المتوسط", "الانحراف", "العدد"),
          List.of("jumla", "wastani", "mkengeuko", "idadi"));

  private static final List<String> CELL_NAMES =
      List.of("c%d", "%d", "Zelle %d", "img_%03d.tif", "细胞%d", "R%d-C7");

  enum Shape {
    ROWS,
    SUMMARIES,
    GROUPS_WITH_SUMMARIES,
    ACROSS,
    STACKED,
    SIDE_BY_SIDE,
    BY_PROBE,
    HISTOGRAM
  }

  @TempDir Path folder;
  private SplittableRandom random;
  private String cellName;

  @ParameterizedTest
  @EnumSource
  void givesTheSameCells(Shape shape) throws IOException {
    for (int seed = 0; seed < SAMPLES; seed++) {
      random = new SplittableRandom(1000L * shape.ordinal() + seed);
      cellName = pick(CELL_NAMES);
      List<CopyState> sample = sample();
      List<List<String>> rows = new ArrayList<>();
      String keys = BOTH + ", " + lay(shape, sample, rows);
      Path file = seed % 25 == 0 ? workbook(rows) : text(rows);
      List<Start.Group> expected =
          sample.stream().sorted().map(state -> new Start.Group(state, 1)).toList();
      try {
        assertThat(CountsFiles.cellsAfterSkipping(file, keys))
            .as("%s in %s", keys, rows)
            .isEqualTo(CountsFiles.shown(expected));
      } catch (BadInputException e) {
        throw new AssertionError(keys + " in " + rows, e);
      }
    }
  }

  /** With so few copies, cells often equal the sum, mean or count of those above them. */
  @Test
  void raisesNoFalseAlarmOnHonestCells() throws IOException {
    for (int seed = 0; seed < 4 * SAMPLES; seed++) {
      random = new SplittableRandom(seed);
      cellName = pick(CELL_NAMES);
      int[] copies = random.ints(random.nextInt(1, 30), 0, 7).toArray();
      int style = seed % 5;
      List<List<String>> rows = new ArrayList<>(List.of(List.of("Label", "MYC")));
      for (int i = 0; i < copies.length; i++) {
        String label =
            switch (style) {
              case 0 -> name(i);
              case 1 -> (i < copies.length / 2 ? "high_" : "low_") + i;
              case 2 -> i < copies.length / 2 ? "Control" : "Drug 10 nM";
              case 3 ->
                  random
                      .ints(12, 0, 4)
                      .mapToObj(base -> "ACGT".substring(base, base + 1))
                      .collect(Collectors.joining());
              default -> "";
            };
        rows.add(List.of(label, "" + copies[i]));
      }
      Path file = text(rows);
      assertThat(CountsFiles.cells(file, "yellow = MYC"))
          .as("%s", rows)
          .isEqualTo(
              Arrays.stream(copies)
                  .sorted()
                  .mapToObj(k -> "" + k)
                  .collect(Collectors.joining(" ")));
    }
  }

  /** Adds the rows of the layout, and gives the further keys that it needs. */
  private String lay(Shape shape, List<CopyState> sample, List<List<String>> rows) {
    switch (shape) {
      case ROWS -> rows.addAll(table(sample, false));
      case SUMMARIES -> rows.addAll(table(sample, true));
      case ACROSS -> {
        List<List<String>> table = table(sample, random.nextBoolean());
        IntStream.range(0, 3)
            .forEach(c -> rows.add(table.stream().map(row -> row.get(c)).toList()));
      }
      case GROUPS_WITH_SUMMARIES -> {
        rows.add(List.of("Line", "Cell", "MYC", "FGFR2"));
        for (String line : shuffled(List.of("A", "B", "C"))) {
          table(line.equals("B") ? sample : sample(), true).stream()
              .skip(1)
              .forEach(row -> rows.add(join(List.of(line), row)));
        }
        return "where.Line = B";
      }
      case STACKED -> {
        boolean gaps = random.nextBoolean();
        for (String title : shuffled(List.of("Untreated", "Behandelt", "Day 7"))) {
          rows.add(List.of(title));
          rows.addAll(table(title.equals("Day 7") ? sample : sample(), random.nextBoolean()));
          rows.addAll(gaps ? List.of(List.of("")) : List.of());
        }
        return "block = \"Day 7\"";
      }
      case SIDE_BY_SIDE -> {
        List<List<String>> left = table(sample(), false);
        List<List<String>> right = table(sample, random.nextBoolean());
        rows.add(
            random.nextBoolean()
                ? List.of("Day 0", "", "", "Day 7", "", "")
                : join(Collections.nCopies(3, "Day 0"), Collections.nCopies(3, "Day 7")));
        List<String> none = List.of("", "", "");
        for (int i = 0; i < Math.max(left.size(), right.size()); i++) {
          rows.add(
              join(i < left.size() ? left.get(i) : none, i < right.size() ? right.get(i) : none));
        }
        return "block = \"Day 7\"";
      }
      case BY_PROBE -> {
        for (int i = 0; i < sample.size(); i++) {
          rows.add(List.of(name(i), "MYC", "" + sample.get(i).copies(0)));
          rows.add(List.of(name(i), "FGFR2", "" + sample.get(i).copies(1)));
        }
        Collections.shuffle(rows, new Random(random.nextLong()));
        rows.add(0, List.of("Cell", "Probe", "Spots"));
        return "probe = Probe, id = Cell";
      }
      case HISTOGRAM -> {
        rows.add(List.of("MYC", "FGFR2", "n"));
        sample.stream()
            .distinct()
            .forEach(
                state ->
                    rows.add(
                        List.of(
                            "" + state.copies(0),
                            "" + state.copies(1),
                            "" + Collections.frequency(sample, state))));
        return "cells = n";
      }
    }
    return "";
  }

  private List<List<String>> table(List<CopyState> sample, boolean summaries) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Cell", "MYC", "FGFR2")));
    for (int i = 0; i < sample.size(); i++) {
      rows.add(List.of(name(i), "" + sample.get(i).copies(0), "" + sample.get(i).copies(1)));
    }
    if (summaries) {
      List<String> labels = pick(SUMMARY_LABELS);
      for (int kind : shuffled(List.of(0, 1, 2, 3)).subList(0, random.nextInt(1, 5))) {
        rows.add(List.of(labels.get(kind), statistic(kind, sample, 0), statistic(kind, sample, 1)));
      }
    }
    return rows;
  }

  private static String statistic(int kind, List<CopyState> sample, int type) {
    int n = sample.size();
    int sum = sample.stream().mapToInt(state -> state.copies(type)).sum();
    double mean = (double) sum / n;
    double scatter =
        sample.stream().mapToDouble(state -> Math.pow(state.copies(type) - mean, 2)).sum();
    return kind == 0 || kind == 3
        ? "" + (kind == 0 ? sum : n)
        : String.format(Locale.ROOT, "%.2f", kind == 1 ? mean : Math.sqrt(scatter / (n - 1)));
  }

  private List<CopyState> sample() {
    return Stream.generate(() -> CopyState.of(random.nextInt(200), random.nextInt(1, 40)))
        .limit(random.nextInt(3, 25))
        .toList();
  }

  private String name(int cell) {
    return String.format(Locale.ROOT, cellName, cell + 1);
  }

  private Path text(List<List<String>> rows) throws IOException {
    String separator = pick(List.of(",", ";", "\t", "|"));
    String quote = pick(List.of("", "", "\""));
    String end = pick(List.of("\n", "\r\n"));
    StringBuilder text = new StringBuilder(pick(List.of("", "", "FISH counts" + end + end)));
    for (List<String> row : rows) {
      text.append(
              row.stream()
                  .map(
                      field ->
                          separator.equals(";") && field.matches("[\\d.]+")
                              ? field.replace('.', ',')
                              : field)
                  .collect(Collectors.joining(quote + separator + quote, quote, quote)))
          .append(end);
    }
    return Files.writeString(
        folder.resolve("counts.csv"),
        text,
        pick(List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)));
  }

  private Path workbook(List<List<String>> rows) throws IOException {
    Path file = folder.resolve("counts.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Counts");
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          String field = rows.get(row).get(column);
          if (field.matches("[\\d.]+")) {
            sheet.value(row, column, Double.valueOf(field));
          } else {
            sheet.value(row, column, field);
          }
        }
      }
    }
    return file;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, new Random(random.nextLong()));
    return copy;
  }

  private static List<String> join(List<String> left, List<String> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }
}
