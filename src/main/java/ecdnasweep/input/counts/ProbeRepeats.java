package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.input.table.LabelShape;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Notices a table that has a row for each cell and probe, but is read as a row for each cell. Cells
 * that are numbered afresh in each group look much the same, so the headings and values decide.
 */
final class ProbeRepeats {
  private static final int MOST_PROBES = 12;
  private static final int MOST_COLUMNS = 32;
  private static final int SAMPLE = 500;

  private static final Pattern PROBE_HEADING =
      Pattern.compile(
          "(?iu)(.*[ _.])?(probe|sond[ae]|(onco)?g[eè]ne?|target|marker|locus|amplicon|channel|[ck]anal|colou?r|farbe|couleur|variable|species|探针|基因)s?([ _.](name|id))?");
  private static final Pattern PROBE_NAME =
      Pattern.compile(
          "(?i)(ec)?(c-?myc|myc[nl]?|egfr(viii)?|fgfr[1-4]|erbb2|her2|mdm[24]|cdk[46]|pdgfra|[kn]ras|braf|ccn[de]1|met|dhfr|pvt1|red|green|yellow|fitc|tritc|cy[35])");
  private static final Pattern GROUP_HEADING =
      Pattern.compile(
          "(?iu).*(line|lini|lign|gr[ou]+p|treat|trait|trat|behandl|condi|bedingung|sample|arm|drug|dose|day|time|passage|replic|patient|slide|well|dish|clone|genotype|tissue|region).*");

  private final TableBlock table;
  private final Spreadsheet sheet;
  private final int[] rows;
  private final int[] columns;

  /** {@code rows} are those that would be cells; {@code counts} the columns of their copies. */
  ProbeRepeats(TableBlock table, int[] rows, Set<Integer> counts) {
    this.table = table;
    this.sheet = table.sheet();
    this.rows = rows;
    columns =
        IntStream.range(0, Math.min(MOST_COLUMNS, table.headings().width()))
            .filter(c -> !counts.contains(c) && !table.headings().name(c).isEmpty())
            .toArray();
  }

  /** Refuses a key that names no column, if it names rows. */
  static void refuseAsHeading(TableBlock table, Node key) {
    ProbeRepeats search = new ProbeRepeats(table, table.rows(), Set.of());
    for (int column : search.columns) {
      if (search.values(column).stream()
          .map(Words::fold)
          .anyMatch(Words.fold(key.text())::equals)) {
        throw key.fault(
            "is %s, which in %s is a value of the column %s. If each cell has a row for each probe, write probe = %3$s and id = COLUMN, for the column that names the cell."
                .formatted(
                    Words.quote(key.text()),
                    table.sheet().source().source(),
                    Words.quote(table.headings().name(column))));
      }
    }
  }

  /** Refuses repeats by probe, and notes the other groups that are pooled. */
  void check(Set<Integer> filtered, Types types, CountsNote note) {
    for (int column : columns) {
      List<String> values = filtered.contains(column) ? List.of() : values(column);
      if (values.size() < 2 || (values.size() == rows.length && !namesProbes(column, values))) {
        continue;
      }
      int id = repeatedColumn(column, values);
      if (id >= 0) {
        throw refusal(column, values, id, types);
      }
      if (2 * values.size() <= rows.length
          && sheet.kind(rows[0], column) != FieldKind.EMPTY
          && (FieldKind.of(values.get(0)) == FieldKind.TEXT
              || GROUP_HEADING.matcher(table.headings().name(column)).matches())) {
        note.remark(
            "pooled the rows whose %s is %s"
                .formatted(Words.quote(table.headings().name(column)), Words.list(values)));
      }
    }
  }

  /** The column's values, if they are few. */
  private List<String> values(int column) {
    Set<String> values = new LinkedHashSet<>();
    for (int row : rows) {
      if (sheet.kind(row, column) != FieldKind.EMPTY
          && values.add(sheet.text(row, column))
          && values.size() > MOST_PROBES) {
        return List.of();
      }
    }
    return List.copyOf(values);
  }

  private boolean namesProbes(int column, List<String> values) {
    return PROBE_HEADING.matcher(table.headings().name(column)).matches()
        || values.stream().filter(PROBE_NAME.asMatchPredicate()).count() > 1;
  }

  /** The column that names cells and repeats them for each value of {@code probe}; -1 if none. */
  private int repeatedColumn(int probe, List<String> values) {
    boolean named = namesProbes(probe, values);
    boolean series =
        values.stream()
            .allMatch(
                value ->
                    value.length() == 1
                        || FieldKind.of(value).isNumeric()
                        || LabelShape.sameSeries(value, values.get(0)));
    boolean sparse = IntStream.of(rows).anyMatch(row -> sheet.kind(row, probe) == FieldKind.EMPTY);
    if (!named
        && (series || sparse || GROUP_HEADING.matcher(table.headings().name(probe)).matches())) {
      return -1;
    }
    int[] first =
        IntStream.of(rows)
            .filter(row -> sheet.text(row, probe).equals(values.get(0)))
            .limit(SAMPLE)
            .toArray();
    int best = -1;
    int most = 0;
    for (int id : columns) {
      Set<String> ids =
          IntStream.of(first).mapToObj(row -> sheet.text(row, id)).collect(Collectors.toSet());
      if (id == probe || ids.size() <= most || ids.contains("")) {
        continue;
      }
      long again =
          IntStream.of(rows)
              .filter(
                  row ->
                      ids.contains(sheet.text(row, id))
                          && !sheet.text(row, probe).equals(values.get(0)))
              .mapToObj(row -> sheet.text(row, id))
              .distinct()
              .count();
      if (again == 0 && ids.size() == first.length && sheet.kind(first[0], id) == FieldKind.TEXT) {
        // Every row has a name of its own.
        return -1;
      }
      boolean interleaved =
          rows.length > 1 && sheet.text(rows[0], id).equals(sheet.text(rows[1], id));
      boolean crossed =
          again == ids.size()
              && ids.size() == first.length
              && ids.size() > 1
              && (id < probe || interleaved);
      if (named ? 2 * again >= ids.size() : crossed) {
        best = id;
        most = ids.size();
      }
    }
    return best;
  }

  private BadInputException refusal(int probe, List<String> values, int id, Types types) {
    Set<String> seen = new HashSet<>();
    int repeat =
        IntStream.of(rows)
            .filter(row -> !seen.add(sheet.text(row, id)))
            .findFirst()
            .orElse(rows[0]);
    String name = Words.quote(table.headings().name(probe));
    List<String> quoted = values.stream().map(Words::quote).toList();
    String typeKeys =
        IntStream.range(0, Math.min(types.count(), values.size()))
            .mapToObj(type -> types.name(type) + " = " + quoted.get(type))
            .collect(Collectors.joining(", "));
    return sheet
        .place(repeat)
        .fault(
            "%s repeats, with a row for each %s: %s. If these are probes on one cell, write probe = %2$s, id = %s, %s beside file. If they are different cells, choose or pool them with where { %2$s = [%3$s] }."
                .formatted(
                    Words.quote(sheet.text(repeat, id)),
                    name,
                    Words.list(quoted),
                    Words.quote(table.headings().name(id)),
                    typeKeys));
  }
}
