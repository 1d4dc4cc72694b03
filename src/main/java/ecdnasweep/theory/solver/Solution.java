package ecdnasweep.theory.solver;

import ecdnasweep.theory.equation.Omission;
import java.util.List;
import java.util.Set;

/** All that theory says about one point, and why it says no more. */
public record Solution(
    List<TheoryValue> values,
    List<TheoryDistribution> distributions,
    List<TheoryValue> transitions,
    Set<Omission> omissions) {

  public static Solution skipped(Omission reason) {
    return new Solution(List.of(), List.of(), List.of(), Set.of(reason));
  }
}
