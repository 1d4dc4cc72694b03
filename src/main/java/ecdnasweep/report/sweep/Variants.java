package ecdnasweep.report.sweep;

import ecdnasweep.report.sweep.GridDimensions.Dimension;
import ecdnasweep.report.sweep.GridDimensions.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Points that differ in kind, as the arms of a trial do. A <i>switch</i> is a key that some points
 * have, all with one value, and that the others lack. All switches together make one dimension.
 */
final class Variants {
  private static final int MOST_IN_WORDS = 8;
  private static final int LETTERS = 26;

  private Variants() {}

  /**
   * The dimensions of these parameters, with the switches as one.
   *
   * @param sentences the model and protocol of the point at an index
   */
  static List<Dimension> dimensions(
      List<Parameter> parameters, IntFunction<List<String>> sentences) {
    List<Dimension> others =
        GridDimensions.of(parameters.stream().filter(one -> !isSwitch(one)).toList());
    // A dose that only treated points have already tells which points have the drug's other keys.
    List<Parameter> switches =
        parameters.stream()
            .filter(one -> isSwitch(one) && others.stream().noneMatch(other -> decides(other, one)))
            .toList();
    return switches.isEmpty()
        ? others
        : Stream.concat(Stream.of(dimension(switches, sentences)), others.stream()).toList();
  }

  private static boolean isSwitch(Parameter parameter) {
    Set<@Nullable Object> values = new HashSet<>(parameter.values());
    return values.size() == 2 && values.contains(null);
  }

  private static boolean decides(Dimension dimension, Parameter parameter) {
    long combinations =
        IntStream.range(0, parameter.values().size())
            .mapToObj(point -> List.of(dimension.levelOf().get(point), has(parameter, point)))
            .distinct()
            .count();
    return !dimension.sampled() && combinations == dimension.levels().size();
  }

  private static boolean has(Parameter parameter, int point) {
    return parameter.values().get(point) != null;
  }

  private static Dimension dimension(
      List<Parameter> switches, IntFunction<List<String>> sentences) {
    Map<List<Boolean>, Integer> variants = new HashMap<>();
    List<Integer> levelOf =
        IntStream.range(0, switches.get(0).values().size())
            .mapToObj(
                point ->
                    variants.computeIfAbsent(
                        switches.stream().map(one -> has(one, point)).toList(),
                        key -> variants.size()))
            .toList();
    List<Integer> examples =
        IntStream.range(0, variants.size()).mapToObj(levelOf::indexOf).toList();
    List<String> levels =
        IntStream.range(0, examples.size())
            .mapToObj(level -> name(level) + tag(switches, examples, examples.get(level)))
            .toList();
    List<String> words =
        examples.size() <= MOST_IN_WORDS
            ? differences(examples.stream().map(sentences::apply).toList())
            : List.of();
    return new Dimension(
        "variant",
        "the kind of protocol or start, as in the arms of a trial",
        false,
        levels,
        null,
        levelOf,
        words);
  }

  private static String name(int level) {
    return level < LETTERS ? Character.toString('A' + level) : Integer.toString(level + 1);
  }

  /** The switch of this point that the fewest variants share. */
  private static String tag(List<Parameter> switches, List<Integer> examples, int point) {
    return switches.stream()
        .filter(one -> has(one, point))
        .min(
            Comparator.comparingLong(
                one -> examples.stream().filter(other -> has(one, other)).count()))
        .map(one -> " (" + one.name() + " = " + GridDimensions.text(one.values().get(point)) + ")")
        .orElse("");
  }

  /** For each variant, the sentences that not all of them share. */
  private static List<String> differences(List<List<String>> variants) {
    List<String> words = new ArrayList<>();
    for (List<String> own : variants) {
      List<String> special =
          own.stream()
              .filter(sentence -> !variants.stream().allMatch(other -> other.contains(sentence)))
              .toList();
      words.add(
          "Variant %s: %s"
              .formatted(
                  name(words.size()),
                  special.isEmpty()
                      ? "It has none of what the others add."
                      : String.join(" ", special)));
    }
    return words;
  }
}
