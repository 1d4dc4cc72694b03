package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A block of a grid that has been read. In a fit, those of models and cultures lie over the grid's.
 *
 * @param values in the order of the axes
 * @param outerKeys such as {@code phase2} and {@code passage}, each with where it was written
 */
record GridLayer(
    Types types, Node block, SortedMap<Setting, GridValue> values, Map<String, Node> outerKeys) {
  static final List<ParameterKind> PASSAGE_WHEN =
      List.of(ParameterKind.PASSAGE_AT_CELLS, ParameterKind.PASSAGE_EVERY);
  static final List<ParameterKind> PASSAGE_KEEPS =
      List.of(ParameterKind.PASSAGE_KEEP, ParameterKind.PASSAGE_SHARE);

  /** Keys that say the same thing in different ways: setting one drops the others. */
  private static final List<List<ParameterKind>> RIVALS =
      List.of(Phase.TRIGGERS, PASSAGE_WHEN, PASSAGE_KEEPS);

  static boolean isFounder(Setting column) {
    return column.parameter().kind() == ParameterKind.FOUNDER;
  }

  @Nullable GridValue find(int phase, ParameterKind kind) {
    return values.get(new Setting(phase, types.parameter(kind)));
  }

  /** Whether it starts from one block of counts, which {@code start.detection} may join. */
  boolean hasCountedStart() {
    GridValue start = values.get(Setting.START);
    return start != null && start.resolved() instanceof Map;
  }

  List<Prior> priors() {
    return values.values().stream()
        .map(value -> value.terms().get(0))
        .filter(Prior.class::isInstance)
        .map(Prior.class::cast)
        .toList();
  }

  /** Whether the value in this column comes from this block. */
  boolean sets(Setting column) {
    return switch (column.parameter().kind()) {
      case MIX_RULE -> find(column.phase(), ParameterKind.MIX_DIVISION) != null;
      case MIX_DEATH_RULE -> find(column.phase(), ParameterKind.MIX_DEATH) != null;
      case FOUNDER -> values.containsKey(column) || values.containsKey(Setting.START);
      default -> values.containsKey(column);
    };
  }

  /** The lower block with this one's keys in place of its own. */
  GridLayer over(GridLayer lower) {
    SortedMap<Setting, GridValue> merged = new TreeMap<>(lower.values);
    if (sets(Setting.START) || values.keySet().stream().anyMatch(GridLayer::isFounder)) {
      merged.remove(new Setting(1, types.parameter(ParameterKind.START_DETECTION)));
      GridValue start = merged.remove(Setting.START);
      // So that y0 replaces only the first number of start = [5, 5].
      if (start != null && start.resolved() instanceof List<?> copies) {
        for (Parameter founder : types.parameters(ParameterKind.FOUNDER)) {
          put(merged, founder, start.node().replacedBy(copies.get(founder.type())));
        }
      }
    }
    merged.keySet().removeIf(setting -> sets(setting) || setsRivalOf(setting));
    merged.putAll(values);
    Map<String, Node> keys = new HashMap<>(lower.outerKeys);
    keys.putAll(outerKeys);
    return new GridLayer(types, lower.block, merged, keys);
  }

  private boolean setsRivalOf(Setting setting) {
    return RIVALS.stream()
        .filter(kinds -> kinds.contains(setting.parameter().kind()))
        .flatMap(List::stream)
        .anyMatch(kind -> find(setting.phase(), kind) != null);
  }

  /** Reads a value for a key of the first phase, unless it has one. */
  private static void put(Map<Setting, GridValue> into, Parameter parameter, Node value) {
    into.computeIfAbsent(new Setting(1, parameter), key -> AxisReader.read(value, key));
  }

  /** A fit takes a counted start to be measured like its samples, unless the job says otherwise. */
  GridLayer withDetectionOfStart() {
    SortedMap<Setting, GridValue> all = new TreeMap<>(values);
    GridValue detection = find(1, ParameterKind.DETECTION);
    if (hasCountedStart() && detection != null) {
      Node tie = detection.node().replacedBy("grid.detection");
      put(all, types.parameter(ParameterKind.START_DETECTION), tie);
    }
    return new GridLayer(types, block, all, outerKeys);
  }

  /** Only the keys that it sets, so that it reads back as the same override. */
  Map<String, Object> resolved() {
    return nested(written());
  }

  /** With the defaults of the leading columns. */
  Map<String, Object> resolvedInFull(boolean predicts) {
    Map<Setting, Object> written = written();
    // A default that a formula or a fit replaces must not come back as the job's own value.
    boolean replaced = predicts || find(1, ParameterKind.DIVISION_FORMULA) != null;
    List<Object> copies = new ArrayList<>();
    for (Setting column : Setting.leading(types)) {
      if (isFounder(column) || !replaced) {
        written.putIfAbsent(column, column.parameter().defaultValue());
      }
      if (isFounder(column)) {
        copies.add(written.get(column));
      }
    }
    // A single founder resolves to the key start, however it was written.
    if (copies.stream().allMatch(Double.class::isInstance)) {
      written.putIfAbsent(Setting.START, copies);
      written.keySet().removeIf(GridLayer::isFounder);
    }
    return nested(written);
  }

  private Map<Setting, Object> written() {
    Map<Setting, Object> written = new TreeMap<>(GridKeys.ORDER);
    values.forEach((setting, value) -> written.put(setting, value.resolved()));
    return written;
  }

  private static Map<String, Object> nested(Map<Setting, Object> written) {
    Map<String, Object> keys = new LinkedHashMap<>();
    written.forEach((setting, value) -> Keys.put(keys, setting.key(), value));
    return keys;
  }
}
