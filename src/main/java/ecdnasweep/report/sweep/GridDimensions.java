package ecdnasweep.report.sweep;

import static java.util.stream.Collectors.joining;

import ecdnasweep.report.page.Labels;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the points of a sweep differ. Parameters that only move together make one dimension. */
final class GridDimensions {
  private static final Comparator<@Nullable Object> ORDER =
      Comparator.nullsFirst(
          (a, b) ->
              a instanceof Number x && b instanceof Number y
                  ? Double.compare(x.doubleValue(), y.doubleValue())
                  : a.toString().compareTo(b.toString()));

  private GridDimensions() {}

  /** The values of one parameter, for each point. */
  record Parameter(String name, String meaning, Kind kind, List<@Nullable Object> values) {
    boolean varies() {
      return values.stream().distinct().count() > 1;
    }

    boolean isSetAt(int point) {
      return values.get(point) != null;
    }

    String text(int point) {
      return GridDimensions.text(values.get(point));
    }
  }

  enum Kind {
    /** The job lists its values. */
    LISTED,
    /** A design spreads the points over it. */
    SAMPLED,
    /** It follows from other keys. */
    DERIVED,
    /** Its levels are the arms of a trial. */
    ARM
  }

  /**
   * What a reader picks from.
   *
   * @param levels as text, in rising order of the first parameter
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
      List<String> words) {}

  static List<Dimension> of(List<Parameter> parameters) {
    Map<List<?>, List<Parameter>> groups = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      List<Integer> pattern = pattern(parameter);
      if (pattern.contains(1)) {
        // In a design every value is new, so all patterns are alike.
        List<?> key = parameter.kind() == Kind.SAMPLED ? List.of(parameter.values()) : pattern;
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(parameter);
      }
    }
    return groups.values().stream().map(GridDimensions::dimension).toList();
  }

  /** Numbers the values in the order of their first use, which is alike for tied parameters. */
  private static List<Integer> pattern(Parameter parameter) {
    Map<@Nullable Object, Integer> seen = new HashMap<>();
    return parameter.values().stream()
        .map(value -> seen.computeIfAbsent(value, key -> seen.size()))
        .toList();
  }

  private static Dimension dimension(List<Parameter> tied) {
    List<@Nullable Object> values = tied.get(0).values();
    Map<@Nullable Object, Integer> firstPoint = new HashMap<>();
    IntStream.range(0, values.size()).forEach(i -> firstPoint.putIfAbsent(values.get(i), i));
    List<Integer> examples =
        firstPoint.values().stream()
            .sorted((a, b) -> ORDER.compare(values.get(a), values.get(b)))
            .toList();
    Map<@Nullable Object, Integer> rank = new HashMap<>();
    examples.forEach(point -> rank.put(values.get(point), rank.size()));

    boolean equal = tied.stream().allMatch(one -> one.values().equals(values));
    List<Parameter> shown = equal ? tied.subList(0, 1) : tied;
    boolean sampled = tied.get(0).kind() == Kind.SAMPLED;
    boolean derived = tied.stream().allMatch(one -> one.kind() == Kind.DERIVED);
    boolean numeric =
        equal
            && values.stream()
                .allMatch(value -> value instanceof Number || (sampled && value == null));
    String names = tied.stream().map(Parameter::name).collect(joining(equal ? " = " : ", "));
    return new Dimension(
        equal ? names : "(" + names + ")",
        tied.stream().map(Parameter::meaning).collect(joining("; ")),
        numeric && sampled ? Kind.SAMPLED : derived ? Kind.DERIVED : Kind.LISTED,
        examples.stream().map(point -> level(shown, point)).toList(),
        numeric ? examples.stream().map(point -> number(values.get(point))).toList() : null,
        values.stream().map(rank::get).toList(),
        List.of());
  }

  private static String level(List<Parameter> parameters, int point) {
    String values = parameters.stream().map(one -> one.text(point)).collect(joining(", "));
    return parameters.size() == 1 ? values : "(" + values + ")";
  }

  private static double number(@Nullable Object value) {
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  static String text(@Nullable Object value) {
    if (value instanceof Number) {
      return value instanceof Long count ? Labels.count(count) : Numbers.exact(number(value));
    }
    return value == null ? "none" : value.toString();
  }
}
