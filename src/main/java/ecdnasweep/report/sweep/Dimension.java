package ecdnasweep.report.sweep;

import static java.util.stream.Collectors.joining;

import ecdnasweep.report.sweep.SweptColumn.Kind;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One way in which the points of a sweep differ, and so what a reader picks from. Columns that only
 * move together make one dimension.
 *
 * @param levels as text, in rising order of the first column
 * @param numbers the levels, if each is one number; NaN for points that a design leaves out
 * @param levelOf for each point, an index into the levels
 * @param words each level in sentences, where its name does not say enough; else empty
 */
record Dimension(
    String label,
    String meaning,
    Kind kind,
    List<String> levels,
    @Nullable List<Double> numbers,
    List<Integer> levelOf,
    List<String> words) {
  static final int MOST_LEVELS_LISTED = 8;

  private static final Comparator<@Nullable Object> RISING =
      Comparator.nullsFirst(
          Comparator.comparingDouble(SweptColumn::number).thenComparing(Object::toString));

  static List<Dimension> of(List<SweptColumn> columns) {
    Map<List<?>, List<SweptColumn>> groups = new LinkedHashMap<>();
    for (SweptColumn column : columns) {
      if (column.varies()) {
        // In a design every value is new, so all patterns are alike.
        List<?> key = column.kind() == Kind.SAMPLED ? List.of(column.values()) : pattern(column);
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(column);
      }
    }
    return groups.values().stream().map(Dimension::ofTied).toList();
  }

  /** Numbers the values in the order of their first use, which is alike for tied columns. */
  private static List<Integer> pattern(SweptColumn column) {
    Map<@Nullable Object, Integer> seen = new HashMap<>();
    return column.values().stream()
        .map(one -> seen.computeIfAbsent(one, key -> seen.size()))
        .toList();
  }

  private static Dimension ofTied(List<SweptColumn> tied) {
    List<@Nullable Object> values = tied.get(0).values();
    Map<@Nullable Object, Integer> firstPoint = new TreeMap<>(RISING);
    for (int point = 0; point < values.size(); point++) {
      firstPoint.putIfAbsent(values.get(point), point);
    }
    Map<@Nullable Object, Integer> rank = new HashMap<>();
    firstPoint.keySet().forEach(value -> rank.put(value, rank.size()));

    boolean equal = tied.stream().allMatch(one -> one.values().equals(values));
    boolean sampled = tied.get(0).kind() == Kind.SAMPLED;
    boolean derived = tied.stream().allMatch(one -> one.kind() == Kind.DERIVED);
    boolean numeric =
        equal && values.stream().allMatch(one -> one instanceof Number || (sampled && one == null));
    String names = tied.stream().map(SweptColumn::name).collect(joining(equal ? " = " : ", "));
    return new Dimension(
        equal ? names : "(" + names + ")",
        tied.stream().map(SweptColumn::meaning).collect(joining("; ")),
        numeric && sampled ? Kind.SAMPLED : derived ? Kind.DERIVED : Kind.LISTED,
        firstPoint.values().stream()
            .map(point -> equal ? SweptColumn.text(values.get(point)) : tuple(tied, point))
            .toList(),
        numeric ? firstPoint.keySet().stream().map(SweptColumn::number).toList() : null,
        values.stream().map(rank::get).toList(),
        List.of());
  }

  private static String tuple(List<SweptColumn> columns, int point) {
    return columns.stream()
        .map(one -> SweptColumn.text(one.values().get(point)))
        .collect(joining(", ", "(", ")"));
  }

  /** Its values and its meaning. {@code whole} is whether the page holds all points. */
  String describe(boolean whole) {
    List<String> shown =
        numbers == null
            ? levels
            : numbers.stream().filter(Double::isFinite).map(x -> Numbers.typeset(x, 4)).toList();
    String count = whole ? Numbers.whole(shown.size()) + " values " : "";
    String values =
        shown.size() <= MOST_LEVELS_LISTED
            ? String.join("; ", shown)
            : count + "from " + shown.get(0) + " to " + shown.get(shown.size() - 1);
    return kind == Kind.ARM ? values : values + " (" + meaning + ")";
  }
}
