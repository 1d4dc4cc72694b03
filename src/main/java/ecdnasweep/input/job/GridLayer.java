package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A block of a grid that has been read. In a fit, those of models and cultures lie over the grid's.
 *
 * @param values in the order of the axes; {@code start} stands as the first type's founder copies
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

  static boolean isFounder(PointColumn column) {
    return column instanceof Setting own && own.parameter().kind() == ParameterKind.FOUNDER;
  }

  @Nullable GridValue find(int phase, ParameterKind kind) {
    return values.get(new Setting(phase, types.parameter(kind)));
  }

  private @Nullable GridValue start() {
    return values.values().stream().filter(GridValue::isStart).findFirst().orElse(null);
  }

  /** Whether it starts from one block of counts, which {@code start.detection} may join. */
  boolean hasCountedStart() {
    GridValue start = start();
    return start != null && start.resolved() instanceof Map;
  }

  List<Prior> priors() {
    return values.values().stream().map(GridValue::prior).filter(Objects::nonNull).toList();
  }

  List<DesignColumn> listedRows() {
    return values.values().stream().map(GridValue::rows).filter(Objects::nonNull).toList();
  }

  /** Whether the value in this column comes from this block. */
  boolean sets(PointColumn column) {
    if (!(column instanceof Setting setting)) {
      return start() != null;
    }
    return switch (setting.parameter().kind()) {
      case MIX_RULE -> find(setting.phase(), ParameterKind.MIX_DIVISION) != null;
      case MIX_DEATH_RULE -> find(setting.phase(), ParameterKind.MIX_DEATH) != null;
      default -> values.containsKey(setting) || (isFounder(setting) && start() != null);
    };
  }

  /** The lower block with this one's keys in place of its own. */
  GridLayer over(GridLayer lower) {
    SortedMap<Setting, GridValue> merged = new TreeMap<>(lower.values);
    if (values.keySet().stream().anyMatch(GridLayer::isFounder)) {
      merged.values().removeIf(GridValue::isStart);
      merged.remove(new Setting(1, types.parameter(ParameterKind.START_DETECTION)));
      lower.spellOutFounder(merged);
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

  /** So that {@code y0} replaces only the first number of {@code start = [5, 5]}. */
  private void spellOutFounder(Map<Setting, GridValue> into) {
    GridValue start = start();
    if (start != null && start.resolved() instanceof List<?> copies) {
      for (int type = 0; type < types.count(); type++) {
        Setting founder = new Setting(1, types.parameter(ParameterKind.FOUNDER, type));
        into.put(founder, AxisReader.read(start.node().replacedBy(copies.get(type)), founder));
      }
    }
  }

  /** A fit takes a counted start to be measured like its samples, unless the job says otherwise. */
  GridLayer withDetectionOfStart() {
    SortedMap<Setting, GridValue> all = new TreeMap<>(values);
    if (hasCountedStart() && find(1, ParameterKind.DETECTION) != null) {
      Node tie = Objects.requireNonNull(start()).node().replacedBy("grid.detection");
      Setting ofStart = new Setting(1, types.parameter(ParameterKind.START_DETECTION));
      all.putIfAbsent(ofStart, AxisReader.read(tie, ofStart));
    }
    return new GridLayer(types, block, all, outerKeys);
  }

  /** Only the keys that it sets, so that it reads back as the same override. */
  Map<String, Object> resolved() {
    return resolved(List.of());
  }

  /** With the defaults of the leading columns. */
  Map<String, Object> resolvedInFull(boolean predicts) {
    // A default that a formula or a fit replaces must not come back as the job's own value.
    boolean replaced = predicts || find(1, ParameterKind.DIVISION_FORMULA) != null;
    return resolved(
        PointColumn.leading(types).stream()
            .filter(column -> !replaced || isFounder(column))
            .map(Setting.class::cast)
            .toList());
  }

  private Map<String, Object> resolved(List<Setting> defaults) {
    Map<Setting, Object> written = new TreeMap<>(GridKeys.ORDER);
    defaults.forEach(setting -> written.put(setting, setting.parameter().defaultValue()));
    values.forEach((setting, value) -> written.put(setting, value.resolved()));
    // In full, a single founder resolves to the key start, however it was written.
    List<Object> copies =
        written.keySet().stream().filter(GridLayer::isFounder).map(written::get).toList();
    boolean oneFounder = !defaults.isEmpty() && copies.stream().allMatch(Double.class::isInstance);
    GridValue start = start();
    Map<String, Object> keys = new LinkedHashMap<>();
    written.forEach(
        (setting, value) -> {
          if (isFounder(setting) && (start != null || oneFounder)) {
            keys.put("start", start == null ? copies : start.resolved());
          } else {
            Keys.put(keys, setting.key(), value);
          }
        });
    return keys;
  }
}
