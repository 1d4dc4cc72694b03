package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.BlockFinder;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.HeaderFinder;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableFile;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out how a counts file is laid out: whether cells run down or across, which blocks it has,
 * and which of them the job means. In the blocks that it gives, cells always run down.
 */
final class CountsLayout {
  private static final int MEGABYTES = 64;
  private static final int PREVIEW = 200;

  private final Node keys;
  private final List<String> typeKeys;
  private final Spreadsheet sheet;
  private final List<TableBlock> all;
  private final List<TableBlock> chosen;

  /** {@code typeKeys} are the keys of the types that the job sets. */
  CountsLayout(Node keys, List<String> typeKeys, List<RowFilter> filters) {
    this.keys = keys;
    this.typeKeys = typeKeys;
    Spreadsheet saved =
        TableFile.read(keys.get("file"), keys.find("sheet"), MEGABYTES, "the counts file");
    boolean across = keys.has("transpose") ? keys.get("transpose").flag() : runsAcross(saved);
    sheet = withoutSkipped(across ? withoutTitle(saved).transpose() : saved);
    List<String> wanted =
        new ArrayList<>(texts(keys.has("probe") ? List.of("probe", "id", "copies") : typeKeys));
    wanted.addAll(texts(List.of("cells")));
    filters.forEach(filter -> wanted.add(filter.column()));
    Boolean header = keys.has("header") ? keys.get("header").flag() : null;
    all = BlockFinder.find(sheet, new HeaderFinder.Hints(wanted, header, keys.has("cells")));
    chosen = choose();
  }

  List<TableBlock> blocks() {
    return chosen;
  }

  Spreadsheet sheet() {
    return sheet;
  }

  /** The numbers that a key such as {@code skip} lists. */
  static Set<Integer> lines(@Nullable Node key) {
    return key == null
        ? Set.of()
        : key.items().stream()
            .map(line -> line.whole(1, Integer.MAX_VALUE))
            .collect(Collectors.toSet());
  }

  private List<String> texts(List<String> names) {
    return names.stream()
        .filter(keys::has)
        .flatMap(key -> keys.get(key).items().stream())
        .map(Node::text)
        .toList();
  }

  private Spreadsheet withoutSkipped(Spreadsheet whole) {
    Set<Integer> skipped = lines(keys.find("skip"));
    if (skipped.isEmpty()) {
      return whole;
    }
    Spreadsheet rest = whole.without(skipped);
    if (rest.rows() == 0 || whole.rows() - rest.rows() < skipped.size()) {
      throw keys.get("skip")
          .fault(
              "must list some of the %ss of %s that are not empty, and not all."
                  .formatted(whole.unit(), whole.source().source()));
    }
    return rest;
  }

  /** Turned, the lines of a title would become labels of the first cell. */
  private static Spreadsheet withoutTitle(Spreadsheet saved) {
    Set<Integer> lines =
        IntStream.range(0, saved.rows() - 1)
            .takeWhile(
                row ->
                    !saved.hasNumber(row)
                        && saved.filled(row).length == 1
                        && saved.filled(row)[0] == 0)
            .mapToObj(saved::line)
            .collect(Collectors.toSet());
    return lines.isEmpty() ? saved : saved.without(lines);
  }

  private boolean runsAcross(Spreadsheet saved) {
    if (keys.has("probe")) {
      return false;
    }
    List<String> names = texts(typeKeys);
    if (!names.isEmpty() && names.stream().allMatch(name -> labelsARow(saved, name))) {
      return true;
    }
    // One row of numbers, perhaps under a title, is a list of cells unless keys take it apart.
    int[] numeric = IntStream.range(0, saved.rows()).filter(saved::hasNumber).limit(2).toArray();
    return numeric.length == 1
        && !keys.has("cells")
        && !keys.has("where")
        && (names.isEmpty() || names.equals(List.of("1")))
        && IntStream.range(0, numeric[0]).allMatch(above -> saved.filled(above).length == 1)
        && IntStream.of(saved.filled(numeric[0]))
                .filter(c -> saved.kind(numeric[0], c).isNumeric())
                .count()
            > 2;
  }

  /** Whether the name stands once, with a number beside it and none below it. */
  private static boolean labelsARow(Spreadsheet saved, String name) {
    int end = Math.min(saved.rows(), FieldKind.of(name).isNumeric() ? 0 : 100_000);
    int found = 0;
    for (int row = 0; row < end; row++) {
      for (int column = 0; column < Math.min(saved.width(row), 4); column++) {
        if (saved.kind(row, column) == FieldKind.TEXT && isNamed(saved.text(row, column), name)) {
          if (!hasNumberBeside(saved, row, column)
              || hasNumberBelow(saved, row, column)
              || ++found > 1) {
            return false;
          }
        }
      }
      // In a table with a cell in each row, the name would have come by now.
      if (row == PREVIEW && found == 0 && saved.width(row) < 4) {
        return false;
      }
    }
    return found == 1;
  }

  private static boolean isNamed(String field, String name) {
    return Words.fold(field).equals(Words.fold(name));
  }

  private static boolean hasNumberBeside(Spreadsheet saved, int row, int column) {
    return IntStream.range(column + 1, saved.width(row))
        .anyMatch(right -> saved.kind(row, right).isNumeric());
  }

  private static boolean hasNumberBelow(Spreadsheet saved, int row, int column) {
    return IntStream.range(row + 1, saved.rows())
        .limit(PREVIEW)
        .anyMatch(below -> saved.kind(below, column).isNumeric());
  }

  /** The values of {@code block} pick among stacked blocks, or else among groups of columns. */
  private List<TableBlock> choose() {
    List<TableBlock> stacked = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    for (Node value : keys.has("block") ? keys.get("block").items() : List.<Node>of()) {
      List<TableBlock> named = titled(value.text());
      named.stream().filter(block -> !stacked.contains(block)).forEach(stacked::add);
      if (named.isEmpty()) {
        others.add(value);
      }
    }
    if (stacked.isEmpty() && all.size() > 1) {
      throw severalBlocks();
    }
    if (stacked.isEmpty()) {
      stacked.add(all.get(0));
    }
    List<Node> groups = others.stream().filter(distinctBy()).toList();
    return groups.isEmpty()
        ? stacked
        : stacked.stream()
            .flatMap(block -> groups.stream().map(value -> under(block, value)))
            .toList();
  }

  private static Predicate<Node> distinctBy() {
    Set<String> seen = new HashSet<>();
    return value -> seen.add(Words.fold(value.text()));
  }

  private List<TableBlock> titled(String name) {
    List<TableBlock> named = all.stream().filter(block -> isNamed(block.title(), name)).toList();
    if (all.size() == 1) {
      return all.get(0).headings().find(name).length > 0 ? List.of() : named;
    }
    int position = name.matches("\\d{1,6}") ? Integer.parseInt(name) : 0;
    return named.isEmpty() && position >= 1 && position <= all.size()
        ? List.of(all.get(position - 1))
        : named;
  }

  private TableBlock under(TableBlock block, Node value) {
    if (block.headings().find(value.text()).length == 0) {
      List<String> known =
          Stream.concat(
                  all.stream().map(TableBlock::title),
                  block.headings().levels().stream()
                      .filter(levels -> levels.size() > 1)
                      .map(levels -> levels.get(0)))
              .filter(title -> !title.isEmpty())
              .distinct()
              .toList();
      throw value.fault(
          "is %s, which %s does not have. %s"
              .formatted(
                  Words.quote(value.text()),
                  sheet.source().source(),
                  known.isEmpty()
                      ? "It has one block: remove the key."
                      : "The blocks are " + Words.list(known) + "."));
    }
    return new TableBlock(sheet, block.title(), block.headings().under(value.text()), block.rows());
  }

  private BadInputException severalBlocks() {
    List<String> names =
        IntStream.range(0, all.size())
            .mapToObj(
                i -> all.get(i).title().isEmpty() ? "" + (i + 1) : Words.quote(all.get(i).title()))
            .toList();
    List<String> places =
        IntStream.range(0, all.size())
            .mapToObj(i -> names.get(i) + " from " + sheet.describe(List.of(all.get(i).rows()[0])))
            .toList();
    return sheet
        .place(all.get(1).rows()[0])
        .fault(
            "the file has %d blocks: %s. Beside file, choose one with block = %s, or pool several with block = [%s, %s]."
                .formatted(
                    all.size(), Words.list(places), names.get(0), names.get(0), names.get(1)));
  }

  /** Such as "text with tabs, a cell in each row, headings in line 3". */
  String describe(String rowsAre) {
    List<String> parts = new ArrayList<>(List.of(sheet.format().words()));
    Headings headings = chosen.get(0).headings();
    if (sheet.format() != Format.JSON && sheet.format() != Format.JSON_HISTOGRAM) {
      parts.add(rowsAre + " in each " + (sheet.isTransposed() ? "column" : "row"));
      parts.add(
          headings.exist()
              ? "headings in "
                  + sheet.describe(
                      IntStream.range(headings.top(), headings.body()).boxed().toList())
              : "no headings, so " + sheet.describe(List.of(headings.body())) + " is counted");
    }
    int top = all.get(0).headings().top();
    if (top > 0) {
      parts.add("a title in " + sheet.describe(IntStream.range(0, top).boxed().toList()));
    }
    int passed = sheet.rows() - headings.body() - chosen.get(0).rows().length;
    if (all.size() == 1 && passed > 0) {
      parts.add(Words.count(passed, sheet.unit()) + " of comments or repeated headings");
    }
    if (keys.has("block")) {
      parts.add("block " + Words.list(texts(List.of("block")).stream().map(Words::quote).toList()));
    }
    return String.join(", ", parts);
  }
}
