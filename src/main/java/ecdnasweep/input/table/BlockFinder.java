package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Splits a sheet into the blocks that are stacked in it. A new title or other headings begin a
 * block. A header that is only repeated, as when files were joined, does not.
 */
public final class BlockFinder {
  private static final int MOST_BLOCKS = 1000;

  /** A block as it is gathered. */
  private record Section(List<String> titles, Headings headings, BitSet rows) {}

  private final Spreadsheet sheet;
  private final List<Section> sections = new ArrayList<>();
  private final Headings first;
  private final List<String> header;
  private Section current;

  /** The first row with numbers. */
  private int sample = -1;

  private BlockFinder(Spreadsheet sheet, Headings first) {
    this.sheet = sheet;
    this.first = first;
    header = first.exist() ? folded(first.body() - 1) : List.of();
    current = new Section(titles(IntStream.range(0, first.top())), first, new BitSet());
    sections.add(current);
  }

  /**
   * At least one block, among these rows.
   *
   * @param keys the job's block, which may have {@code header} and {@code row_names}
   * @param wanted the columns that the job names
   */
  public static List<TableBlock> find(
      Spreadsheet sheet, BitSet rows, Node keys, List<String> wanted) {
    BlockFinder finder = new BlockFinder(sheet, new HeaderFinder(sheet, rows, keys, wanted).find());
    for (int row = rows.nextSetBit(finder.first.body()); row >= 0; ) {
      row = rows.nextSetBit(finder.take(row));
    }
    List<Section> used = new ArrayList<>(finder.sections);
    used.removeIf(section -> section.rows().stream().noneMatch(sheet::hasNumber));
    if (used.isEmpty()) {
      used.add(finder.sections.get(0));
    }
    List<TableBlock> blocks = new ArrayList<>();
    for (Section own : used) {
      Section other = used.get(blocks.isEmpty() && used.size() > 1 ? 1 : 0);
      blocks.add(new TableBlock(sheet, title(own, other), own.headings(), own.rows()));
    }
    return blocks;
  }

  /** Files the row, and gives the next one to look at. */
  private int take(int row) {
    boolean open = sheet.headingRows() == 0;
    if (open && isHeader(row)) {
      int floor = titlesStart(row);
      Headings headings = Headings.around(sheet, row, floor);
      current.rows().clear(floor, row);
      begin(titles(IntStream.range(floor, headings.top())), headings);
      return headings.body();
    }
    if (open && sample >= 0 && isTitle(row)) {
      // The first block's title may stand below the header, which shows only when a second comes.
      int top = current.rows().nextSetBit(0);
      if (sections.size() == 1 && top < sample && sheet.isLone(top)) {
        current.titles().addAll(titles(IntStream.of(top)));
        current.rows().clear(top);
      }
      begin(titles(IntStream.of(row)), current.headings());
    } else if (sheet.hasNumber(row) || !sheet.startsWithHash(row)) {
      current.rows().set(row);
      sample = sample < 0 && sheet.hasNumber(row) ? row : sample;
    }
    return row + 1;
  }

  private boolean isHeader(int row) {
    if (sheet.hasNumber(row)) {
      // A header of numbers alone cannot be told from a cell that has those counts.
      return first.exist()
          && sheet.hasNumber(first.body() - 1)
          && (!sheet.kind(first.body() - 1, 0).isNumeric() || sheet.followsGap(row))
          && folded(row).equals(header);
    }
    int next = row + 1;
    return folded(row).equals(header)
        || (sample >= 0
            && next < sheet.rows()
            && !sheet.startsWithHash(row)
            && !sheet.isLone(row)
            && HeaderFinder.heads(sheet, row, next)
            && (folded(row).stream().anyMatch(header::contains)
                || (!isNamedLike(row, next) && (sheet.followsGap(row) || sheet.isLone(row - 1)))));
  }

  /** A word alone between rows of data, unless it names a cell that has no count. */
  private boolean isTitle(int row) {
    int next = row + 1;
    if (!sheet.isLone(row) || next == sheet.rows() || !sheet.hasNumber(next)) {
      return false;
    }
    if (sheet.startsWithHash(row)) {
      return sheet.followsGap(row) && first.top() > 0 && sheet.startsWithHash(first.top() - 1);
    }
    int column = sheet.filled(row)[0];
    String own = sheet.text(row, column);
    String below = sheet.text(next, column);
    boolean numbered = sheet.width(next) > 1 && LabelForms.hasDigit(below);
    return sheet.kind(row, column) == FieldKind.TEXT
        && !isNamedLike(row, next)
        && (sheet.followsGap(row)
            || (numbered
                && (below.equals(sheet.text(sample, column)) || own.matches("\\D{4,}|\\D+ \\d+"))));
  }

  /** Where the title of a later header begins: it was taken for rows of the block above. */
  private int titlesStart(int row) {
    int start = row;
    while (start > current.headings().body()
        && (sheet.hasNumber(start - 1)
            ? echoesTitle(start - 1)
            : !isNamedLike(start - 1, sample))) {
      start--;
    }
    return start;
  }

  /** Such as "Day,7" or a lone 7, where the file began with "Day,0" or a lone 0. */
  private boolean echoesTitle(int row) {
    int title = first.top() - 1;
    return title >= 0
        && sheet.hasNumber(title)
        && sheet.filled(row).length == sheet.filled(title).length
        && isNamedLike(row, title)
        && !(isNamedLike(row, sample) && sheet.filled(row).length == sheet.filled(sample).length);
  }

  private boolean isNamedLike(int row, int other) {
    int column = sheet.filled(row)[0];
    return other >= 0
        && LabelForms.stem(sheet.text(row, column))
            .equals(LabelForms.stem(sheet.text(other, column)));
  }

  private List<String> folded(int row) {
    return sheet.texts(row).stream().map(Words::fold).toList();
  }

  /** A comment is a title only where the first block has one too. */
  private List<String> titles(IntStream rows) {
    boolean commented = first.top() > 0 && sheet.startsWithHash(first.top() - 1);
    return new ArrayList<>(
        rows.filter(row -> commented || !sheet.startsWithHash(row))
            .mapToObj(row -> String.join(" ", sheet.texts(row)).replaceFirst("^#", "").strip())
            .toList());
  }

  private void begin(List<String> titles, Headings headings) {
    if (current.titles().containsAll(titles)
        && Words.fold("" + headings.levels())
            .equals(Words.fold("" + current.headings().levels()))) {
      return;
    }
    if (sections.size() == MOST_BLOCKS) {
      throw sheet.source().fault("this file has over " + MOST_BLOCKS + " blocks. Save one table.");
    }
    current = new Section(titles, headings, new BitSet());
    sections.add(current);
  }

  /** Of a block's titles, or else its headings, the first that another block lacks. */
  private static String title(Section section, Section other) {
    List<String> all = section.titles();
    // The first block also has the title of the whole file above it.
    List<String> own =
        all.subList(Math.max(0, all.size() - Math.max(1, other.titles().size())), all.size());
    List<String> telling = new ArrayList<>(own);
    telling.removeAll(other.titles());
    Set<String> shared = new HashSet<>(other.headings().names());
    section.headings().names().stream().filter(n -> !shared.contains(n)).forEach(telling::add);
    telling.addAll(own);
    return telling.isEmpty() ? "" : telling.get(0);
  }
}
