package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Scope;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that the keys of a whole block go together, and makes its axes. */
record BlockBuilder(TopLevelReader top, GridLayer grid) {

  /** {@code method} is that of the design which has made its rows, if one has. */
  GridBlock build(@Nullable DesignMethod method) {
    GridValue detection = grid.find(1, ParameterKind.START_DETECTION);
    if (detection != null && !grid.hasCountedStart()) {
      throw detection.node().fault("is about counted cells. Add start.file, or remove it.");
    }
    checkPassage();
    for (Map.Entry<String, Node> key : new TreeMap<>(grid.outerKeys()).entrySet()) {
      if (GridKeys.phaseOf(key.getKey()) > 1) {
        checkPhase(GridKeys.phaseOf(key.getKey()), key.getValue());
      }
    }
    List<Axis> axes = new ArrayList<>();
    grid.values()
        .forEach(
            (key, own) -> axes.add(new Axis(key, own.terms(), own.byRow(), own.node().place())));
    Scope scope = new Scope(top.types, axes, top.posterior);
    for (Axis axis : axes) {
      refuseIfIdle(axis, scope);
      noteSmallRates(axis);
    }
    return new GridBlock(List.copyOf(axes), method, scope, grid.block().place());
  }

  /** A key has no effect where formulas take its place, and none of them names it. */
  private void refuseIfIdle(Axis axis, Scope scope) {
    List<ParameterKind> formulas = axis.kind().replacedBy();
    List<Setting> unset = new ArrayList<>();
    for (ParameterKind formula : formulas) {
      if (IntStream.rangeClosed(1, axis.setting().phase())
          .allMatch(phase -> grid.find(phase, formula) == null)) {
        unset.add(new Setting(1, top.types.parameter(formula)));
      }
    }
    boolean replaced =
        unset.isEmpty()
            || scope.inherited().stream().anyMatch(model -> model.keySet().containsAll(unset));
    if (replaced && !formulas.isEmpty() && !scope.names(axis.setting().parameter())) {
      String predicate =
          unset.isEmpty()
              ? " has no effect beside %s. Remove it, or name it in the formula."
              : " has no effect, since the fit gives %s as a formula. Set that here, or one of its let.";
      String keys = Words.and(formulas.stream().map(ParameterKind::key).toList());
      throw axis.place().fault(axis.setting().key() + predicate.formatted(keys));
    }
  }

  private void checkPassage() {
    Node passage = grid.outerKeys().get("passage");
    if (passage == null) {
      return;
    }
    ParameterKind when =
        oneOf(GridLayer.PASSAGE_WHEN, 1, passage, "needs at_cells or every. Add one.");
    ParameterKind keeps =
        oneOf(GridLayer.PASSAGE_KEEPS, 1, passage, "needs keep or share. Add one.");
    // Only by the calendar and by a share does a culture either die out or outgrow every size.
    if (top.stop.clock() != Clock.TIME
        && !(when == ParameterKind.PASSAGE_EVERY && keeps == ParameterKind.PASSAGE_SHARE)) {
      throw passage.fault(
          "needs stop.time in place of stop.cells: a culture that is cut back again and again may never reach a size.");
    }
  }

  private void checkPhase(int phase, Node node) {
    if (phase > 2 && !grid.outerKeys().containsKey("phase" + (phase - 1))) {
      throw node.fault("has no phase before it. Number the phases 2, 3, and so on.");
    }
    if (phase > Limits.PHASES) {
      throw node.fault("is past the limit of " + Limits.PHASES + " phases.");
    }
    oneOf(
        Phase.TRIGGERS,
        phase,
        node,
        "needs at_cells or at_time, or else below_cells or after, to say when it begins. Add one.");
    if (grid.values().keySet().stream()
        .noneMatch(own -> own.phase() == phase && own.parameter().isRate())) {
      throw node.fault(
          "changes nothing. Give it the parameters that change, such as %s = 1.",
          top.types.parameter(ParameterKind.DIVISION).key());
    }
  }

  /** The one of these keys that a block sets. {@code need} is its fault if it sets none. */
  private ParameterKind oneOf(List<ParameterKind> kinds, int phase, Node block, String need) {
    ParameterKind found = null;
    for (ParameterKind kind : kinds) {
      GridValue value = grid.find(phase, kind);
      if (value != null && found != null) {
        throw value.node().fault("cannot go with %s. Keep one of the two.", found.key());
      }
      found = value == null ? found : kind;
    }
    if (found == null) {
      throw block.fault(need);
    }
    return found;
  }

  private void noteSmallRates(Axis axis) {
    boolean division =
        axis.kind() == ParameterKind.DIVISION || axis.kind() == ParameterKind.MIX_DIVISION;
    if (!division || axis.setting().phase() > 1 || axis.byRow()) {
      return;
    }
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (Term term : axis.terms()) {
      if (term instanceof Term.Constant constant) {
        rates.accept(constant.value());
      }
    }
    if (rates.getMin() <= 0.5 && rates.getMax() <= 1) {
      String rate = Numbers.exact(rates.getMin());
      String meant = Numbers.exact(BigDecimal.valueOf(rates.getMin()).add(BigDecimal.ONE));
      String note = "%s = %s is a division rate, and neutral is 1. If you meant 1 + s, write %s.";
      top.notes.add(
          axis.place().say(note.formatted(axis.setting().key(), rate, Words.shorten(meant))));
    }
  }
}
