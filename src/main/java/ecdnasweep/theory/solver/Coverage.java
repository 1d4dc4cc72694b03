package ecdnasweep.theory.solver;

import static ecdnasweep.model.ParameterKind.AFTER;
import static ecdnasweep.model.ParameterKind.AT_CELLS;
import static ecdnasweep.model.ParameterKind.AT_TIME;
import static ecdnasweep.model.ParameterKind.BELOW_CELLS;
import static ecdnasweep.model.ParameterKind.CAPACITY;
import static ecdnasweep.model.ParameterKind.COSEGREGATION;
import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DEATH;
import static ecdnasweep.model.ParameterKind.DETECTION;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.DOUBLING_TIME;
import static ecdnasweep.model.ParameterKind.FOUNDER;
import static ecdnasweep.model.ParameterKind.FREE_DEATH;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.GAIN;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.HILL;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.MIX_DEATH;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.PASSAGE_AT_CELLS;
import static ecdnasweep.model.ParameterKind.PASSAGE_EVERY;
import static ecdnasweep.model.ParameterKind.PASSAGE_KEEP;
import static ecdnasweep.model.ParameterKind.PASSAGE_SHARE;
import static ecdnasweep.model.ParameterKind.REPEAT;
import static ecdnasweep.model.ParameterKind.SEGREGATION;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.theory.equation.Omission;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says which keys the solver knows. A point that uses any other, a new one too, is skipped. */
final class Coverage {
  private static final Set<ParameterKind> SOLVED =
      EnumSet.of(
          SWITCHING,
          DIVISION,
          FOUNDER,
          MIX_DIVISION,
          MIX_RULE,
          FREE_DIVISION,
          FREE_DEATH,
          DEATH,
          MIX_DEATH,
          HALF_DOSE,
          HILL,
          COST,
          COSEGREGATION,
          TYPE_HALF_DOSE,
          TYPE_HILL,
          TYPE_COST,
          KILL,
          KILL_DOSE,
          GAIN,
          SEGREGATION,
          AT_TIME,
          AFTER,
          PASSAGE_EVERY,
          PASSAGE_SHARE,
          REPEAT,
          DOUBLING_TIME,
          DETECTION);

  /**
   * Each of these ties a cell's fate to the number of the others, so means have no closed equation.
   */
  private static final Map<ParameterKind, Omission> REASONS =
      Map.of(
          PASSAGE_AT_CELLS, Omission.PASSAGE,
          PASSAGE_KEEP, Omission.PASSAGE,
          AT_CELLS, Omission.PHASE_BY_SIZE,
          BELOW_CELLS, Omission.PHASE_BY_SIZE,
          CAPACITY, Omission.CAPACITY);

  private Coverage() {}

  /** Why the point is skipped, if it is. */
  static Optional<Omission> obstacle(Point point) {
    return obstacle(point, SOLVED);
  }

  static Optional<Omission> obstacle(Point point, Set<ParameterKind> solved) {
    return Arrays.stream(ParameterKind.values())
        .filter(kind -> !solved.contains(kind))
        .filter(kind -> point.phases().stream().anyMatch(phase -> phase.rates().isUsed(kind)))
        .map(kind -> REASONS.getOrDefault(kind, Omission.UNSOLVED_KEY))
        .min(Comparator.naturalOrder());
  }
}
