package ecdnasweep.input.table;

import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits a sheet into the blocks that are stacked in it. A new title or other headings begin a
 * block. A header that is only repeated, as when files were joined, does not.
 */
public final class BlockFinder {
  /** A block as it is gathered. {@code titles} are rows. */
  private record Section(List<Integer> titles, Headings headings, List<Integer> rows) {}

  private final Spreadsheet sheet;
  private final List<Section> sections = new ArrayList<>();
  private final Section first;
  private Section current;

  /** The first row with numbers, whose labels show what those of data look like. */
  private int sample = -1;

  private BlockFinder(Spreadsheet sheet, HeaderFinder.Hints hints) {
    this.sheet = sheet;
    Headings headings = HeaderFinder.find(sheet, hints);
    first = new Section(rowsBetween(0, headings.top()), headings, new ArrayList<>());
    current = first;
    sections.add(first);
  }

  /** At least one block. */
  public static List<TableBlock> find(Spreadsheet sheet, HeaderFinder.Hints hints) {
    BlockFinder finder = new BlockFinder(sheet, hints);
    for (int row = finder.first.headings().body(); row < sheet.rows(); ) {
      row = finder.take(row);
    }
    return finder.blocks();
  }

  /** "#12" may be a cell's name, and a spreadsheet's #N/A is a value. */
  static boolean isNoComment(Spreadsheet sheet, int row) {
    return !sheet.startsWithHash(row) || (sheet.hasNumber(row) && sheet.width(row) > 1);
  }

  /** Files the row, and gives the next one to look at. */
  private int take(int row) {
    if (isHeader(row)) {
      int floor = current.rows().isEmpty() ? current.headings().body() : lastData() + 1;
      Headings headings = Headings.around(sheet, row, floor);
      begin(titlesAbove(headings.top()), headings);
      return headings.body();
    }
    if (isTitle(row)) {
      adoptTitleUnderHeader();
      begin(new ArrayList<>(List.of(row)), current.headings());
    } else if (isNoComment(sheet, row)) {
      current.rows().add(row);
      sample = sample < 0 && sheet.hasNumber(row) ? row : sample;
    }
    return row + 1;
  }

  private int lastData() {
    List<Integer> rows = current.rows();
    int i = rows.size() - 1;
    while (i >= 0 && (!sheet.hasNumber(rows.get(i)) || echoesTitle(rows.get(i)))) {
      i--;
    }
    return i < 0 ? current.headings().body() - 1 : rows.get(i);
  }

  /** A word alone in a row that has room for more. */
  private boolean isLone(int row) {
    return !sheet.hasNumber(row) && sheet.filled(row).length == 1;
  }

  private boolean isHeader(int row) {
    Headings top = first.headings();
    if (sheet.hasNumber(row)) {
      // A header of numbers alone cannot be told from a cell that has those counts.
      int header = top.body() - 1;
      return top.exist()
          && sheet.hasNumber(header)
          && (!sheet.kind(header, 0).isNumeric() || sheet.followsGap(row))
          && sheet.texts(row).equals(sheet.texts(header));
    }
    if (top.exist() && sheet.texts(row).equals(sheet.texts(top.body() - 1))) {
      return true;
    }
    int next = row + 1;
    if (sample < 0 || next == sheet.rows() || !sheet.hasNumber(next) || sheet.startsWithHash(row)) {
      return false;
    }
    boolean wordsAboveNumbers =
        IntStream.of(sheet.filled(next))
            .anyMatch(c -> sheet.kind(next, c).isNumeric() && sheet.kind(row, c) == FieldKind.TEXT);
    boolean known = top.exist() && HeaderFinder.namesIn(sheet, row, top.names()) > 0;
    return wordsAboveNumbers
        && (known
            || (sheet.followsGap(row) && !isLone(row))
            || (isLone(row - 1) && !isLone(row) && isUnlikeData(row)));
  }

  /** A title between rows of data, with no header of its own. */
  private boolean isTitle(int row) {
    int next = row + 1;
    if (sample < 0 || next == sheet.rows() || !sheet.hasNumber(next)) {
      return false;
    }
    if (sheet.hasNumber(row)) {
      return echoesTitle(row);
    }
    if (!isLone(row) || sheet.kind(row, sheet.filled(row)[0]) != FieldKind.TEXT) {
      return false;
    }
    if (sheet.startsWithHash(row)) {
      return sheet.followsGap(row) && sheet.startsWithHash(0);
    }
    int column = sheet.filled(row)[0];
    boolean titled =
        !first.titles().isEmpty()
            || isLone(first.rows().get(0))
            || (first.headings().exist() && isLone(first.headings().top()));
    boolean restarts = sheet.text(next, 0).equals(sheet.text(sample, 0));
    return isUnlikeData(row)
        && shape(next, column).equals(shape(sample, column))
        && (sheet.followsGap(row) || (sheet.width(sample) > 1 && (titled || restarts)));
  }

  /** Such as "Day,7" or a lone 7, where the file began with "Day,0" or a lone 0. */
  private boolean echoesTitle(int row) {
    for (int title : first.titles()) {
      if (sheet.hasNumber(title) && isLoneAboveHeader(title) && isLoneAboveHeader(row)) {
        return true;
      }
      if (sheet.hasNumber(title)
          && sheet.kind(title, 0) == FieldKind.TEXT
          && sheet.text(row, 0).equals(sheet.text(title, 0))
          && sheet.filled(row).length == sheet.filled(title).length
          && !sheet.text(row, 0).equals(sheet.text(Math.max(0, sample), 0))) {
        return true;
      }
    }
    return false;
  }

  private boolean isLoneAboveHeader(int row) {
    return row + 1 < sheet.rows()
        && !sheet.hasNumber(row + 1)
        && sheet.filled(row).length == 1
        && sheet.filled(row + 1).length > 1;
  }

  private boolean isUnlikeData(int row) {
    int column = sheet.filled(row)[0];
    return sample < 0 || !shape(row, column).equals(shape(sample, column));
  }

  private String shape(int row, int column) {
    return LabelShape.coarse(sheet.text(row, column));
  }

  /** The first block's title may stand below the header, which shows only when a second comes. */
  private void adoptTitleUnderHeader() {
    if (sections.size() == 1 && isLone(first.rows().get(0))) {
      first.titles().add(first.rows().remove(0));
    }
  }

  /** Takes the title of a later header back from the rows of the block above it. */
  private List<Integer> titlesAbove(int header) {
    List<Integer> titles = rowsBetween(Math.min(header, lastData() + 1), header);
    boolean commented =
        !first.titles().isEmpty()
            && sheet.startsWithHash(first.titles().get(first.titles().size() - 1));
    // What is not a title is a comment, or a cell with no count.
    titles.removeIf(
        row ->
            sheet.startsWithHash(row)
                ? !commented
                : !sheet.hasNumber(row)
                    && !isUnlikeData(row)
                    && !(isLone(row) && (sheet.followsGap(row) || !first.titles().isEmpty())));
    List<Integer> rows = current.rows();
    rows.subList(Math.max(0, rows.size() - (header - lastData()) - 3), rows.size())
        .removeIf(row -> row >= header || titles.contains(row));
    return titles;
  }

  private void begin(List<Integer> titles, Headings headings) {
    List<String> known = current.titles().stream().map(this::text).toList();
    boolean sameTitle = titles.stream().map(this::text).allMatch(known::contains);
    if (sameTitle && folded(headings).equals(folded(current.headings()))) {
      return;
    }
    current = new Section(titles, headings, new ArrayList<>());
    sections.add(current);
  }

  private static List<String> folded(Headings headings) {
    int width = headings.width();
    while (width > 0 && headings.name(width - 1).isEmpty()) {
      width--;
    }
    return IntStream.range(0, width).mapToObj(column -> Words.fold(headings.name(column))).toList();
  }

  private List<TableBlock> blocks() {
    List<Section> used =
        sections.stream()
            .filter(section -> section.rows().stream().anyMatch(sheet::hasNumber))
            .toList();
    if (used.isEmpty()) {
      return List.of(block(first, first));
    }
    return IntStream.range(0, used.size())
        .mapToObj(i -> block(used.get(i), used.get(i == 0 ? Math.min(1, used.size() - 1) : 0)))
        .toList();
  }

  private TableBlock block(Section section, Section other) {
    int[] rows = section.rows().stream().mapToInt(row -> row).toArray();
    return new TableBlock(sheet, title(section, other), section.headings(), rows);
  }

  /** Of a block's titles, or else its headings, the first that another block lacks. */
  private String title(Section section, Section other) {
    List<String> shared = other.titles().stream().map(this::text).toList();
    List<String> titles = section.titles().stream().map(this::text).toList();
    // The first block also has the title of the whole file above it.
    List<String> own =
        titles.subList(Math.max(0, titles.size() - Math.max(1, shared.size())), titles.size());
    List<String> names = section.headings().names();
    return Stream.of(
            own.stream().filter(title -> !shared.contains(title)),
            names.stream().filter(name -> !other.headings().names().contains(name)),
            own.stream(),
            names.stream().filter(name -> names.size() == 1))
        .flatMap(candidates -> candidates)
        .findFirst()
        .orElse("");
  }

  private String text(int row) {
    return String.join(" ", sheet.texts(row)).replaceFirst("^#", "").strip();
  }

  private static List<Integer> rowsBetween(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }
}
