package ecdnasweep.report.sweep;

import static java.util.stream.Collectors.joining;

import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.report.sweep.GridDimensions.Kind;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Points that differ in kind, as the arms of a trial do, make one dimension. A job names them.
 * Where it does not, they are told by their <i>switches</i>: keys that some points have, all with
 * one value, and that the others lack.
 */
final class Arms {
  static final String COLUMN = "arm";
  private static final int MOST_IN_WORDS = 8;

  private Arms() {}

  /**
   * The dimensions of these parameters, with the arms first.
   *
   * @param sentences the model and protocol of the point at an index
   */
  static List<Dimension> dimensions(
      List<Parameter> parameters, IntFunction<List<String>> sentences) {
    // A dose that only treated points have already tells which points have the drug's other keys.
    List<Parameter> listed =
        parameters.stream().filter(one -> one.kind() == Kind.LISTED && !isSwitch(one)).toList();
    List<Parameter> all =
        parameters.stream()
            .filter(
                one -> !isSwitch(one) || listed.stream().noneMatch(other -> decides(other, one)))
            .toList();
    List<String> names = names(all);
    if (Set.copyOf(names).size() < 2) {
      return GridDimensions.of(all);
    }
    // Where arms take other values of a key, as a control has no dose, each value is an arm too.
    List<Parameter> parting = new ArrayList<>();
    List<Parameter> others = new ArrayList<>();
    for (Parameter parameter : all) {
      Map<String, Set<@Nullable Object>> byArm = valuesBy(names, parameter);
      if (byArm.values().stream().anyMatch(values -> values.size() > 1)) {
        boolean crossed = Set.copyOf(byArm.values()).size() == 1;
        (crossed || parameter.kind() == Kind.SAMPLED ? others : parting).add(parameter);
      }
    }
    List<String> labels = withValues(names, parting);
    if (Set.copyOf(labels).size() > MOST_IN_WORDS) {
      labels = names;
      others.addAll(parting);
    }
    return Stream.concat(
            Stream.of(dimension(labels, sentences)), GridDimensions.of(others).stream())
        .toList();
  }

  /** For each point. */
  private static List<String> names(List<Parameter> all) {
    List<Parameter> switches = all.stream().filter(Arms::isSwitch).toList();
    Map<List<Boolean>, String> unnamed = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (int point : IntStream.range(0, all.get(0).values().size()).toArray()) {
      Stream<String> given =
          all.stream()
              .filter(one -> one.kind() == Kind.ARM && one.isSetAt(point))
              .map(one -> one.text(point));
      names.add(
          given
              .findFirst()
              .orElseGet(
                  () ->
                      unnamed.computeIfAbsent(
                          switches.stream().map(one -> one.isSetAt(point)).toList(),
                          key -> "arm " + (unnamed.size() + 1) + tag(switches, point))));
    }
    return names;
  }

  private static boolean isSwitch(Parameter parameter) {
    Set<@Nullable Object> values = new HashSet<>(parameter.values());
    return parameter.kind() != Kind.ARM && values.size() == 2 && values.contains(null);
  }

  private static boolean decides(Parameter cause, Parameter effect) {
    return valuesBy(cause.values(), effect).values().stream()
        .allMatch(values -> values.size() == 1);
  }

  private static <K extends @Nullable Object> Map<K, Set<@Nullable Object>> valuesBy(
      List<K> keys, Parameter parameter) {
    Map<K, Set<@Nullable Object>> values = new HashMap<>();
    for (int point = 0; point < keys.size(); point++) {
      values
          .computeIfAbsent(keys.get(point), key -> new HashSet<>())
          .add(parameter.values().get(point));
    }
    return values;
  }

  /** The switch of this point that the fewest others share. */
  private static String tag(List<Parameter> switches, int point) {
    return switches.stream()
        .filter(one -> one.isSetAt(point))
        .min(
            Comparator.comparingLong(one -> one.values().stream().filter(Objects::nonNull).count()))
        .map(one -> " (" + one.name() + " = " + one.text(point) + ")")
        .orElse("");
  }

  /** Each name with the values of those keys that vary within its arm, but for ties. */
  private static List<String> withValues(List<String> names, List<Parameter> parting) {
    List<String> labels = new ArrayList<>(names);
    for (Parameter key : parting) {
      Map<String, Set<@Nullable Object>> byLabel = valuesBy(labels, key);
      for (int point = 0; point < labels.size(); point++) {
        if (Objects.requireNonNull(byLabel.get(labels.get(point))).size() > 1) {
          labels.set(point, labels.get(point) + ", " + key.name() + " = " + key.text(point));
        }
      }
    }
    return labels;
  }

  private static Dimension dimension(List<String> labels, IntFunction<List<String>> sentences) {
    List<String> levels = labels.stream().distinct().toList();
    List<List<String>> told =
        levels.size() > MOST_IN_WORDS
            ? List.of()
            : levels.stream().map(level -> sentences.apply(labels.indexOf(level))).toList();
    List<String> words = new ArrayList<>();
    for (List<String> own : told) {
      String special =
          own.stream()
              .filter(sentence -> !told.stream().allMatch(other -> other.contains(sentence)))
              .collect(joining(" "));
      words.add(
          levels.get(words.size())
              + ": "
              + (special.isEmpty() ? "It has none of what the others add." : special));
    }
    return new Dimension(
        COLUMN,
        "a block of the grid",
        Kind.ARM,
        levels,
        null,
        labels.stream().map(levels::indexOf).toList(),
        words);
  }
}
