package ecdnasweep.theory;

import java.util.List;
import java.util.Set;

/** All that theory says about one point, and why it says no more. */
public record Solution(
    List<TheoryValue> predictions, List<Distribution> distributions, Set<Omission> omissions) {

  static Solution skipped(Omission reason) {
    return new Solution(List.of(), List.of(), Set.of(reason));
  }
}
