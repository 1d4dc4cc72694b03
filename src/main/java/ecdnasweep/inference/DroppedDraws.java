package ecdnasweep.inference;

import ecdnasweep.inference.experiment.DrawOutcome;
import java.io.Serializable;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The draws of one model that gave no samples for one reason.
 *
 * @param model its index in the job
 * @param low with {@code high}, for each prior, the least and the greatest value among them
 */
public record DroppedDraws(
    int model, DrawOutcome reason, int draws, List<Double> low, List<Double> high)
    implements Serializable {

  DroppedDraws plus(DroppedDraws other) {
    return new DroppedDraws(
        model,
        reason,
        draws + other.draws,
        combine(low, other.low, Math::min),
        combine(high, other.high, Math::max));
  }

  /** Whether they died out or were too small, as a real culture may. */
  boolean isNatural() {
    return reason == DrawOutcome.EXTINCT || reason == DrawOutcome.TOO_SMALL;
  }

  static int count(List<DroppedDraws> all, DrawOutcome reason) {
    return all.stream().filter(own -> own.reason == reason).mapToInt(DroppedDraws::draws).sum();
  }

  private static List<Double> combine(List<Double> a, List<Double> b, BinaryOperator<Double> pick) {
    return IntStream.range(0, a.size()).mapToObj(i -> pick.apply(a.get(i), b.get(i))).toList();
  }
}
