package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A block that overrides a fit's grid key by key, such as that of a culture or a model. */
record GridLayer(Node block, Types types) {
  /** Keys that say the same thing in different ways: setting one drops the others. */
  private static final List<List<ParameterKind>> RIVALS =
      List.of(
          Phase.TRIGGERS,
          List.of(ParameterKind.PASSAGE_AT_CELLS, ParameterKind.PASSAGE_EVERY),
          List.of(ParameterKind.PASSAGE_KEEP, ParameterKind.PASSAGE_SHARE));

  /** The value of each key that it sets, but for {@code start}. */
  Map<Setting, Node> settings() {
    Map<Setting, Node> settings = new LinkedHashMap<>();
    for (int phase = 1; phase <= Limits.PHASES; phase++) {
      Node own = phase == 1 ? block : block.find("phase" + phase);
      for (Parameter parameter :
          own == null ? List.<Parameter>of() : new GridKeys(types).parametersOf(own)) {
        Node value = GridKeys.find(Objects.requireNonNull(own), parameter);
        if (value != null) {
          settings.put(new Setting(phase, parameter), value);
        }
      }
    }
    return settings;
  }

  /** Whether it gives a start, and does not only say how the grid's was counted. */
  private boolean hasStart() {
    Node start = block.find("start");
    return start != null
        && !(start.isBlock() && start.keys().equals(List.of(StartReader.DETECTION)));
  }

  /** Whether the value in this column comes from this block. */
  boolean sets(PointColumn column) {
    if (!(column instanceof Setting setting)) {
      return hasStart();
    }
    ParameterKind kind = setting.parameter().kind();
    Parameter parameter =
        kind == ParameterKind.MIX_RULE
            ? types.parameter(ParameterKind.MIX_DIVISION)
            : kind == ParameterKind.MIX_DEATH_RULE
                ? types.parameter(ParameterKind.MIX_DEATH)
                : setting.parameter();
    Node own = setting.phase() == 1 ? block : block.find("phase" + setting.phase());
    return (kind == ParameterKind.FOUNDER && hasStart())
        || (own != null && GridKeys.find(own, parameter) != null);
  }

  /** The grid with this block's keys in place of its own. */
  Node over(Node grid) {
    Set<Setting> own = settings().keySet();
    Node rest = grid;
    if (own.stream().anyMatch(setting -> setting.parameter().kind() == ParameterKind.FOUNDER)) {
      rest = withStartSpeltOut(rest);
    }
    for (Setting setting : new GridLayer(rest, types).settings().keySet()) {
      if (sets(setting) || own.stream().anyMatch(other -> areRivals(setting, other))) {
        for (String spelling : setting.parameter().spellings()) {
          rest =
              with(
                  rest,
                  (setting.phase() > 1 ? "phase" + setting.phase() + "." : "") + spelling,
                  null);
        }
      }
    }
    return merge(rest.with("start", hasStart() ? null : rest.find("start")), block);
  }

  private static boolean areRivals(Setting a, Setting b) {
    List<ParameterKind> both = List.of(a.parameter().kind(), b.parameter().kind());
    return a.phase() == b.phase() && RIVALS.stream().anyMatch(kinds -> kinds.containsAll(both));
  }

  /** So that {@code y0} replaces only the first number of {@code start = [5, 5]}. */
  private Node withStartSpeltOut(Node grid) {
    Node start = grid.find("start");
    Node rest = grid.with("start", null);
    if (start != null && !start.isBlock() && start.items().size() == types.count()) {
      for (int type = 0; type < types.count(); type++) {
        rest =
            with(rest, types.parameter(ParameterKind.FOUNDER, type).key(), start.items().get(type));
      }
    }
    return rest;
  }

  /** Every value that the upper block replaces is gone, so blocks that meet only group keys. */
  private static Node merge(Node lower, Node upper) {
    Node merged = lower;
    for (String key : upper.keys()) {
      Node old = lower.find(key);
      Node value = upper.get(key);
      merged =
          merged.with(
              key, old != null && old.isBlock() && value.isBlock() ? merge(old, value) : value);
    }
    return merged;
  }

  private static Node with(Node block, String path, @Nullable Node value) {
    String key = GridKeys.firstPart(path);
    if (key.equals(path)) {
      return block.with(key, value);
    }
    Node inner = block.has(key) ? block.get(key) : block.emptyBlock(key);
    return inner.isBlock() && (value != null || block.has(key))
        ? block.with(key, with(inner, path.substring(key.length() + 1), value))
        : block;
  }

  /** Only the keys that it sets, so that it reads back as the same override. */
  Map<String, Object> resolved(Set<String> notes) {
    ResolvedBlock resolved = new ResolvedBlock();
    if (hasStart()) {
      resolved.put("start", new StartReader(types, notes).read(block.get("start")).resolved());
    }
    settings()
        .forEach(
            (setting, value) ->
                resolved.put(
                    setting.key(),
                    PriorReader.isPrior(value)
                        ? PriorReader.resolved(PriorReader.read(value, setting))
                        : AxisReader.read(value, setting).resolved()));
    return resolved.toMap();
  }
}
