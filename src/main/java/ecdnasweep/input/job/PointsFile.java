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
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads {@code grid.file}: a row for each point, headed by keys of the grid. */
final class PointsFile {
  /** The keys of a grid block that describe the file. */
  static final List<String> KEYS = List.of("file", "sheet", "decimal", "row_names");

  /** A million rows of a dozen numbers with all their digits. */
  private static final int MEGABYTES = 256;

  /** A key with its phase. But {@code phase1.name} is a key of its own, beside {@code name}. */
  private static final Pattern HEADING =
      Pattern.compile("(?:grid\\.)?(?:(?!phase1.name)phase_?([1-9]\\d?)[._])?(.+)");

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
          .fault("this has more than the limit of %,d points. Split it.", Limits.POINTS);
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

  /** The columns of a block's file, if it names one. {@code typed} are the block's other keys. */
  static Map<Setting, GridValue> read(Node block, Set<Setting> typed, TopLevelReader top) {
    if (top.job.has("fit")) {
      block.refuse("file", "lists the points of a sweep. In a fit, the counts go in fit.data.");
    }
    if (block.has("file")) {
      return new PointsFile(block, top.types).columns(typed);
    }
    for (String key : KEYS) {
      block.refuse(key, "goes with file. For a counts file, write it inside start { }.");
    }
    return Map.of();
  }

  private Map<Setting, GridValue> columns(Set<Setting> typed) {
    Map<Setting, GridValue> columns = new LinkedHashMap<>();
    for (int column = 0; column < table.headings().width(); column++) {
      String heading = table.headings().name(column).replaceFirst("^# *", "");
      if (NUMBERING.contains(Words.fold(heading))
          && (column == 0 || !heading.isEmpty() || isEmpty(column))) {
        continue;
      }
      Setting setting = setting(heading, column);
      if (columns.containsKey(setting) || typed.contains(setting)) {
        throw header()
            .fault(
                "%s is set twice: by this column, and by another or in the job. Keep one.",
                setting.key());
      }
      columns.put(setting, values(table.column(column), setting));
    }
    if (columns.isEmpty()) {
      throw header().fault("no column is headed by a key, such as s_y.");
    }
    return columns;
  }

  private boolean isEmpty(int column) {
    return table.rows().stream().allMatch(row -> sheet.kind(row, column) == FieldKind.EMPTY);
  }

  private Place header() {
    return sheet.place(table.headings().body() - 1);
  }

  /** By its key, or by the name of its column in the tables. */
  private Optional<Setting> find(String heading) {
    String key = Words.fold(heading);
    Matcher parts = HEADING.matcher(key.equals("arm") ? "name" : key);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int phase = parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1));
    return types.find(parts.group(2)).map(parameter -> new Setting(phase, parameter));
  }

  private Setting setting(String heading, int column) {
    if (heading.isEmpty()) {
      throw header()
          .fault("column %d has no heading. Head it with a key, or remove it.", column + 1);
    }
    Setting setting = find(heading).orElse(null);
    if (setting == null) {
      String fault = "the heading %s is not a key of the grid. Rename the column, or remove it. %s";
      throw header().fault(fault, Words.quote(heading), Words.suggest(heading, keys(), "keys"));
    }
    Parameter parameter = setting.parameter();
    if (setting.phase() > 1 && !parameter.isPhased()) {
      throw header()
          .fault("%s cannot change in a phase. Did you mean %s?", heading, parameter.key());
    }
    if (setting.phase() == 1 && Phase.TRIGGERS.contains(parameter.kind())) {
      throw header()
          .fault("%s begins a later phase. Did you mean phase2.%s?", heading, parameter.key());
    }
    return setting;
  }

  private GridValue values(TableColumn column, Setting setting) {
    // Where commas part the fields, a point is a decimal mark: parameters have no thousands.
    boolean points =
        sheet.format() == Format.COMMAS
            && !block.has("decimal")
            && table.rows().stream().noneMatch(row -> column.text(row).contains(","));
    boolean numeric = setting.type() != ValueType.TEXT || setting.parameter().kind().isFormula();
    ListedRows values = new ListedRows(setting);
    for (int row : table.rows().stream().toArray()) {
      String field = column.text(row);
      if (field.startsWith("=") && column.kind(row).isNumeric()) {
        throw column.fault(row, "is no value.");
      }
      double value = Double.NaN;
      if (numeric && column.kind(row) == FieldKind.NUMBER) {
        value = points ? Decimals.alone(field) : column.value(row);
      }
      values.add(
          Double.isFinite(value) ? Numbers.exact(value) : field,
          word -> block.standIn(setting.key(), word, sheet.place(row)));
    }
    return values.toValue(block.standIn(block.key() + "." + setting.key(), "", header()));
  }
}
