package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Decimals;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.Format;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.input.table.TableColumn;
import ecdnasweep.input.table.TableFile;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code grid.file}: a row for each point, headed by keys of the grid. */
final class PointsFile {
  /** The keys of a grid block that describe the file. */
  static final List<String> KEYS = List.of("file", "sheet", "decimal", "row_names");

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
    sheet = TableFile.read(block, block.get("file").file(), MEGABYTES, "the file of points");
    int header = IntStream.range(0, sheet.rows()).dropWhile(this::isTitle).findFirst().orElse(0);
    BitSet rows = new BitSet();
    rows.set(header + 1, sheet.rows());
    List<String> headings = sheet.texts(header);
    for (int row = header + 1; row < sheet.rows(); row++) {
      boolean repeated =
          headings.size() > 1 && !sheet.hasNumber(row) && sheet.texts(row).equals(headings);
      if (!repeated
          && !sheet.hasNumber(row)
          && sheet.followsGap(row)
          && headings.size() > 1
          && sheet.texts(row).stream().allMatch(field -> find(field).isPresent())) {
        throw sheet
            .place(row)
            .fault(
                "a second table begins here. Keep one table of points, with no empty row in it.");
      }
      rows.set(row, !repeated && (sheet.hasNumber(row) || !sheet.startsWithHash(row)));
    }
    if (rows.isEmpty() || headings.stream().allMatch(own -> FieldKind.of(own).isNumeric())) {
      throw sheet
          .source()
          .fault(
              "a file of points needs a row of keys, such as p_y,s_y, and a row for each point.");
    }
    if (rows.cardinality() > Limits.POINTS) {
      throw sheet
          .source()
          .fault(
              "this has more than the limit of %s. Split it.", Words.count(Limits.POINTS, "point"));
    }
    table =
        new TableBlock(sheet, "", Headings.of(sheet, header, header + 1), rows)
            .aligned(block.find("row_names"));
  }

  /** The headings are in the first row, but for rows in which nothing is even close to a key. */
  private boolean isTitle(int row) {
    return row >= Spreadsheet.PREVIEW
        || sheet.texts(row).stream()
            .map(field -> field.replaceFirst("^# *", ""))
            .noneMatch(
                field ->
                    find(field).isPresent()
                        || (isKeyLike(field)
                            && sheet.filled(row).length == sheet.filled(sheet.rows() - 1).length));
  }

  private boolean isKeyLike(String field) {
    return field.contains("_") || (field.length() < 4 && Words.nearest(field, keys()).isPresent());
  }

  private List<String> keys() {
    return types.parameters().stream().flatMap(own -> own.spellings().stream()).toList();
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
    Map<Setting, Integer> columns = new LinkedHashMap<>();
    for (int column = 0; column < table.headings().width(); column++) {
      String heading = table.headings().name(column).replaceFirst("^# *", "");
      if (NUMBERING.contains(Words.fold(heading))
          && (column == 0 || !heading.isEmpty() || isEmpty(column))) {
        continue;
      }
      Setting setting = setting(heading, column);
      Node holder = setting.phase() == 1 ? block : block.find("phase" + setting.phase());
      if (columns.put(setting, column) != null
          || (holder != null && GridKeys.find(holder, setting.parameter()) != null)) {
        throw header()
            .fault(
                "%s is set twice: by this column, and by another or in the job. Keep one.",
                setting.key());
      }
    }
    if (columns.isEmpty()) {
      throw header().fault("no column is headed by a key, such as s_y.");
    }
    List<Parameter> lets =
        Stream.concat(
                columns.keySet().stream().map(Setting::parameter),
                Stream.concat(
                        Stream.of(block),
                        block.keys().stream().filter(GridKeys::isPhase).map(block::get))
                    .flatMap(holder -> new GridKeys(types).parametersOf(holder).stream()))
            .filter(Parameter::isLet)
            .distinct()
            .toList();
    Node expanded = block;
    for (Map.Entry<Setting, Integer> own : columns.entrySet()) {
      Object values = values(table.column(own.getValue()), own.getKey(), lets);
      expanded = expanded.with(own.getKey().key(), values, block.get("file"));
    }
    return expanded;
  }

  private boolean isEmpty(int column) {
    return table.rows().stream().allMatch(row -> sheet.kind(row, column) == FieldKind.EMPTY);
  }

  private Place header() {
    return sheet.place(table.headings().body() - 1);
  }

  /** By its key, or by the name of its column in the tables. */
  private Optional<Setting> find(String heading) {
    Matcher parts = HEADING.matcher(Words.fold(heading));
    if (!parts.matches()) {
      return Optional.empty();
    }
    int phase = parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1));
    return types.find(parts.group(2)).map(parameter -> new Setting(phase, parameter));
  }

  private Setting setting(String heading, int column) {
    String fault =
        heading.isEmpty()
            ? "column %d has no heading. Head it with a key, or remove it.".formatted(column + 1)
            : "the heading %s is not a key of the grid. Rename the column, or remove it. %s"
                .formatted(Words.quote(heading), Words.suggest(heading, keys(), "keys"));
    return find(heading).orElseThrow(() -> header().fault(fault));
  }

  private Object values(TableColumn column, Setting setting, List<Parameter> lets) {
    // Where commas part the fields, a point is a decimal mark: parameters have no thousands.
    boolean points =
        sheet.format() == Format.COMMAS
            && !block.has("decimal")
            && table.rows().stream().noneMatch(row -> column.text(row).contains(","));
    ListedRows.Packer values = new ListedRows.Packer();
    Set<String> words = new HashSet<>();
    boolean numeric = ListedRows.isNumeric(setting);
    for (int row : table.rows().stream().toArray()) {
      String field = column.text(row);
      if (field.startsWith("=") && column.kind(row).isNumeric()) {
        throw column.fault(row, "is no value.");
      }
      boolean number =
          column.kind(row) == FieldKind.NUMBER
              && (numeric || setting.parameter().kind().isFormula());
      double value = number ? (points ? Decimals.alone(field) : column.value(row)) : Double.NaN;
      String text = Double.isFinite(value) ? Numbers.exact(value) : field;
      if (!(numeric && setting.parameter().range().contains(value)) && words.add(text)) {
        check(text, setting, lets, row);
      }
      values.add(text);
    }
    return values.block();
  }

  /** Tries a value as if it were typed in the job, and gives a fault the file's line. */
  private void check(String text, Setting setting, List<Parameter> lets, int row) {
    Node typed =
        Objects.requireNonNull(
            block.with(setting.key(), text, block.get("file")).findPath(setting.key()));
    try {
      AxisReader.checkNames(typed, types, setting, lets);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      String prefix = typed.place().say("");
      throw sheet
          .place(row)
          .fault(
              message.replaceFirst(
                  "^" + Pattern.quote(prefix) + "(" + Pattern.quote(block.key() + ".") + ")?", ""));
    }
  }
}
