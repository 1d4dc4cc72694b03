package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.BlockFinder;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.HeaderFinder;
import ecdnasweep.input.table.NumberColumn;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.Spreadsheet.Format;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableFile;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads {@code grid.file}: a row for each point, headed by keys of the grid. */
final class PointsFile {
  /** The keys of a grid block that describe the file. */
  static final List<String> KEYS = List.of("file", "sheet", "decimal");

  /** A million rows of a dozen numbers with all their digits. */
  private static final int MEGABYTES = 256;

  private static final Pattern HEADING =
      Pattern.compile("(?:grid\\.)?(?:phase_?([1-9]\\d?)[._])?(.+)");

  /** Columns that only number the rows, as in this program's own tables. */
  private static final Set<String> NUMBERING = Set.of("", "point", "row", "index", "unnamed:_0");

  private final Node block;
  private final Types types;
  private final Spreadsheet sheet;
  private final TableBlock table;

  private PointsFile(Node block, Types types) {
    this.block = block;
    this.types = types;
    sheet = TableFile.read(block.get("file"), block.find("sheet"), MEGABYTES, "the file of points");
    List<TableBlock> tables =
        BlockFinder.find(sheet, new HeaderFinder.Hints(List.of(), null, true));
    table = tables.get(0);
    if (tables.size() > 1) {
      throw sheet
          .place(tables.get(1).rows()[0])
          .fault("a second table begins here. Keep one table of points.");
    }
    if (!table.headings().exist() || table.rows().length == 0) {
      throw sheet
          .source()
          .fault(
              "a file of points needs a row of keys, such as p_y,s_y, and a row for each point.");
    }
    if (table.rows().length > Limits.POINTS) {
      throw sheet
          .source()
          .fault(
              "this has more than the limit of %s. Split it."
                  .formatted(Words.count(Limits.POINTS, "point")));
    }
    table.requireNoExtraFields();
  }

  /** The block with a key for each column of its file, if it names one. */
  static Node expand(Node block, Types types) {
    if (block.has("file")) {
      return new PointsFile(block, types).expand();
    }
    for (String key : KEYS) {
      if (block.has(key)) {
        throw block.get(key).fault("goes with file. For a counts file, write it inside start { }.");
      }
    }
    return block;
  }

  private Node expand() {
    Node expanded = block;
    Set<Setting> seen = new HashSet<>();
    for (int column = 0; column < table.headings().width(); column++) {
      String heading = table.headings().name(column).replaceFirst("^# *", "");
      if (NUMBERING.contains(Words.fold(heading))
          && (column == 0 || !heading.isEmpty() || isEmpty(column))) {
        continue;
      }
      Setting setting = setting(heading, column);
      Node holder = setting.phase() == 1 ? block : block.find("phase" + setting.phase());
      if (!seen.add(setting)
          || (holder != null && GridKeys.find(holder, setting.parameter()) != null)) {
        throw header()
            .fault(
                "%s is set twice: by this column, and by another or in the job. Keep one."
                    .formatted(setting.key()));
      }
      expanded = expanded.with(setting.key(), values(column, setting), block.get("file"));
    }
    if (seen.isEmpty()) {
      throw header().fault("no column is headed by a key, such as s_y.");
    }
    return expanded;
  }

  private boolean isEmpty(int column) {
    return IntStream.of(table.rows()).allMatch(row -> sheet.kind(row, column) == FieldKind.EMPTY);
  }

  private Place header() {
    return sheet.place(table.headings().body() - 1);
  }

  /** By its key, or by the name of its column in the tables. */
  private Setting setting(String heading, int column) {
    Matcher parts = HEADING.matcher(Words.fold(heading));
    if (parts.matches()) {
      int phase = parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1));
      Optional<Parameter> parameter = types.find(parts.group(2));
      if (parameter.isPresent()) {
        return new Setting(phase, parameter.get());
      }
    }
    throw header()
        .fault(
            heading.isEmpty()
                ? "column %d has no heading. Head it with a key, or remove it."
                    .formatted(column + 1)
                : "the heading %s is not a key of the grid. Rename the column, or remove it. %s"
                    .formatted(
                        Words.quote(heading),
                        Words.suggest(
                            heading,
                            types.parameters().stream()
                                .flatMap(own -> own.spellings().stream())
                                .toList(),
                            "keys")));
  }

  private Object values(int column, Setting setting) {
    Node decimal = block.find("decimal");
    if (decimal == null && sheet.format() == Format.COMMAS && !hasComma(column)) {
      decimal = block.replacedBy(".");
    }
    NumberColumn numbers = new NumberColumn(sheet, table.rows(), column, setting.key(), decimal);
    ListedRows.Packer values = new ListedRows.Packer();
    Set<String> words = new HashSet<>();
    for (int row : table.rows()) {
      boolean number = sheet.kind(row, column) == FieldKind.NUMBER;
      double value = number ? numbers.value(row) : Double.NaN;
      String text =
          Double.isFinite(value)
              ? TypedNumbers.show(value)
              : sheet.text(row, column).replace(' ', '_');
      if ((setting.type() == ValueType.TEXT || !setting.parameter().range().contains(value))
          && words.add(text)) {
        check(text, setting, row);
      }
      values.add(text);
    }
    return values.block();
  }

  private boolean hasComma(int column) {
    return IntStream.of(table.rows()).anyMatch(row -> sheet.text(row, column).contains(","));
  }

  /** Tries a value as if it were typed in the job, and gives a fault the file's line. */
  private void check(String text, Setting setting, int row) {
    Node typed =
        Objects.requireNonNull(
            block.with(setting.key(), text, block.get("file")).findPath(setting.key()));
    try {
      AxisReader.read(typed, types, setting);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      String prefix = typed.place().say(block.key() + ".");
      throw sheet
          .place(row)
          .fault(message.startsWith(prefix) ? message.substring(prefix.length()) : message);
    }
  }
}
