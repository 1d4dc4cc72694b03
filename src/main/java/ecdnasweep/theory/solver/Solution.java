package ecdnasweep.theory.solver;

import ecdnasweep.theory.equation.Omission;
import java.util.List;
import java.util.Set;

/** All that theory says about one point, and why it says no more. Transitions are values too. */
public record Solution(
    List<TheoryValue> values, List<TheoryDistribution> distributions, Set<Omission> omissions) {

  public static Solution skipped(Omission reason) {
    return new Solution(List.of(), List.of(), Set.of(reason));
  }
}
