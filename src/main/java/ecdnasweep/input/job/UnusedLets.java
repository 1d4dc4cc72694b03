package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Term;
import ecdnasweep.model.Parameter;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the user's own parameters that no formula names: a misspelt dose would give no drug. */
final class UnusedLets {
  private UnusedLets() {}

  /** One that is itself a formula may be there to be reported, and a plain one to label points. */
  static void check(List<GridBlock> blocks, Set<String> notes) {
    List<Parameter> used =
        blocks.stream()
            .flatMap(block -> block.named().stream())
            .filter(Parameter::isLet)
            .distinct()
            .toList();
    for (Axis axis : blocks.stream().flatMap(block -> block.axes().stream()).toList()) {
      Parameter let = axis.setting().parameter();
      if (!let.isLet()
          || used.contains(let)
          || (axis.setting().phase() == 1 && axis.terms().get(0) instanceof Term.Expression)) {
        continue;
      }
      Optional<String> meant =
          Words.nearest(let.letName(), used.stream().map(Parameter::letName).toList());
      String idle =
          axis.setting().key()
              + " has no effect, since no formula names it. "
              + meant
                  .map(name -> "Did you mean let." + name + "?")
                  .orElse("Name it in one, or remove it.");
      if (axis.setting().phase() > 1 || meant.isPresent()) {
        throw axis.place().fault(idle);
      }
      notes.add(axis.place().say(idle));
    }
  }
}
