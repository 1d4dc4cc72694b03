package ecdnasweep.design;

import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.FormulaMistake;
import ecdnasweep.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a block whose formulas have unknown names, or leave a key without effect. */
record BlockRules(GridBlock block) {

  /** Returns the parameters that a formula names. */
  Set<Parameter> check() {
    Set<Parameter> named = new HashSet<>();
    for (Axis axis : block.axes()) {
      addNames(axis.setting(), axis.terms().stream(), named);
    }
    DesignRows rows = block.rows();
    for (DesignColumn column : rows == null ? List.<DesignColumn>of() : rows.columns()) {
      addNames(column.setting(), column.terms().distinct(), named);
    }
    for (PosteriorDraws.Model model : block.models()) {
      model.terms().forEach((setting, term) -> addNames(setting, Stream.of(term), named));
    }
    block.axes().stream()
        .map(Axis::setting)
        .filter(setting -> !named.contains(setting.parameter()))
        .forEach(this::refuseIfIdle);
    return named;
  }

  private void addNames(Setting setting, Stream<Term> terms, Set<Parameter> named) {
    try {
      terms.forEach(
          term -> {
            if (term instanceof Term.Expression expression) {
              for (Formula leaf : expression.formula().leaves().toList()) {
                if (leaf instanceof Formula.Name name
                    && block.scope().meaning(setting.parameter(), expression, name)
                        instanceof Scope.Key key) {
                  named.add(key.parameter());
                }
              }
            }
          });
    } catch (FormulaMistake mistake) {
      throw block.fault(setting, String.valueOf(mistake.getMessage()));
    }
  }

  /** Of a key that no formula names. */
  private void refuseIfIdle(Setting setting) {
    List<ParameterKind> formulas = setting.parameter().kind().replacedBy();
    if (formulas.isEmpty()) {
      return;
    }
    String keys = Words.and(formulas.stream().map(ParameterKind::key).toList());
    if (formulas.stream().allMatch(formula -> isSet(formula, setting.phase()))) {
      throw block.fault(
          setting,
          "has no effect beside %s. Remove it, or name it in the formula.".formatted(keys));
    }
    for (PosteriorDraws.Model model : block.models()) {
      if (formulas.stream()
          .allMatch(
              formula ->
                  isSet(formula, setting.phase())
                      || model
                          .terms()
                          .containsKey(new Setting(1, block.types().parameter(formula))))) {
        throw block.fault(
            setting,
            "has no effect, since the fit gives %s as a formula. Set that here, or one of its let."
                .formatted(keys));
      }
    }
  }

  private boolean isSet(ParameterKind kind, int byPhase) {
    return block.axes().stream()
        .map(Axis::setting)
        .anyMatch(setting -> setting.parameter().kind() == kind && setting.phase() <= byPhase);
  }
}
