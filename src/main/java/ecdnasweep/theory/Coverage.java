package ecdnasweep.theory;

import static ecdnasweep.model.ParameterKind.AT_TIME;
import static ecdnasweep.model.ParameterKind.FOUNDER;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.TwoTypeRates;
import java.util.Arrays;

/** Says which keys the solver knows. A point that uses any other, a new one too, is skipped. */
final class Coverage {
  private Coverage() {}

  static boolean includes(Point point) {
    return point.types().isPaper()
        && point.phases().stream().map(Phase::rates).allMatch(Coverage::includes);
  }

  private static boolean includes(Rates rates) {
    return TwoTypeRates.cover(rates)
        && Arrays.stream(ParameterKind.values())
            .filter(kind -> kind.role() != ParameterKind.Role.RATE && rates.isUsed(kind))
            .allMatch(kind -> kind == FOUNDER || kind == AT_TIME);
  }
}
