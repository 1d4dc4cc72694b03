package ecdnasweep.report.sweep;

import ecdnasweep.report.sweep.SweptColumn.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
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
   * The dimensions of these columns, with the arms first.
   *
   * @param sentences the model and protocol of the point at an index
   */
  static List<Dimension> dimensions(
      List<SweptColumn> columns, IntFunction<List<String>> sentences) {
    // A dose that only treated points have already tells which points have the drug's other keys.
    List<SweptColumn> listed =
        columns.stream().filter(one -> one.kind() == Kind.LISTED && !isSwitch(one)).toList();
    List<SweptColumn> all = new ArrayList<>(columns);
    all.removeIf(one -> isSwitch(one) && listed.stream().anyMatch(by -> decides(by.values(), one)));
    List<String> names = names(all);
    if (Set.copyOf(names).size() < 2) {
      return Dimension.of(all);
    }
    // Where arms take other values of a key, as a control has no dose, each value is an arm too.
    List<SweptColumn> parting = new ArrayList<>();
    List<SweptColumn> others = new ArrayList<>();
    for (SweptColumn column : all) {
      if (!decides(names, column)) {
        boolean crossed = Set.copyOf(valuesBy(names, column).values()).size() == 1;
        (crossed || column.kind() == Kind.SAMPLED ? others : parting).add(column);
      }
    }
    List<String> labels = withValues(names, parting);
    if (Set.copyOf(labels).size() > MOST_IN_WORDS) {
      labels = names;
      others.addAll(parting);
    }
    List<Dimension> dimensions = new ArrayList<>(Dimension.of(others));
    dimensions.add(0, dimension(labels, sentences));
    return dimensions;
  }

  /** For each point. */
  private static List<String> names(List<SweptColumn> all) {
    List<SweptColumn> switches = all.stream().filter(Arms::isSwitch).toList();
    var given = all.stream().filter(one -> one.kind() == Kind.ARM).findFirst();
    Map<List<Boolean>, String> unnamed = new HashMap<>();
    List<String> names = new ArrayList<>();
    while (names.size() < all.get(0).values().size()) {
      int point = names.size();
      if (given.isPresent() && given.get().values().get(point) instanceof String name) {
        names.add(name);
      } else {
        List<Boolean> set = switches.stream().map(one -> one.isSetAt(point)).toList();
        String numbered = "arm " + (unnamed.size() + 1);
        names.add(unnamed.computeIfAbsent(set, key -> numbered + tag(switches, point)));
      }
    }
    return names;
  }

  private static boolean isSwitch(SweptColumn column) {
    Set<@Nullable Object> values = new HashSet<>(column.values());
    return column.kind() != Kind.ARM && values.size() == 2 && values.contains(null);
  }

  /** Whether points with the same key always have the same value in the column. */
  private static boolean decides(List<?> keys, SweptColumn column) {
    return valuesBy(keys, column).values().stream().allMatch(values -> values.size() == 1);
  }

  private static Map<?, Set<@Nullable Object>> valuesBy(List<?> keys, SweptColumn column) {
    Map<@Nullable Object, Set<@Nullable Object>> values = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      values.computeIfAbsent(keys.get(i), key -> new HashSet<>()).add(column.values().get(i));
    }
    return values;
  }

  /** The switch of this point that the most others lack. */
  private static String tag(List<SweptColumn> switches, int point) {
    return switches.stream()
        .filter(one -> one.isSetAt(point))
        .max(Comparator.comparingInt(one -> Collections.frequency(one.values(), null)))
        .map(one -> " (" + one.settingAt(point) + ")")
        .orElse("");
  }

  /** Each name with the values of those keys that vary within its arm, but for ties. */
  private static List<String> withValues(List<String> names, List<SweptColumn> parting) {
    List<String> labels = new ArrayList<>(names);
    for (SweptColumn key : parting) {
      var byLabel = valuesBy(labels, key);
      for (int point = 0; point < labels.size(); point++) {
        if (Objects.requireNonNull(byLabel.get(labels.get(point))).size() > 1) {
          labels.set(point, labels.get(point) + ", " + key.settingAt(point));
        }
      }
    }
    return labels;
  }

  private static Dimension dimension(List<String> labels, IntFunction<List<String>> sentences) {
    List<String> levels = labels.stream().distinct().toList();
    List<String> words = new ArrayList<>();
    if (levels.size() <= MOST_IN_WORDS) {
      List<List<String>> told = levels.stream().map(labels::indexOf).map(sentences::apply).toList();
      for (int i = 0; i < levels.size(); i++) {
        List<String> own = new ArrayList<>(told.get(i));
        own.removeIf(sentence -> told.stream().allMatch(other -> other.contains(sentence)));
        String text = own.isEmpty() ? "It has none of what the others add." : String.join(" ", own);
        words.add(levels.get(i) + ": " + text);
      }
    }
    List<Integer> levelOf = labels.stream().map(levels::indexOf).toList();
    return new Dimension(COLUMN, "a block of the grid", Kind.ARM, levels, null, levelOf, words);
  }
}
