package ecdnasweep.engine.scaled;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.text.Numbers;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says whether the followed cells are enough for all that a point's outcome depends on. */
public final class Resolution {
  /** What rests on fewer followed cells than this is not resolved. */
  static final int FEWEST_CELLS = 10;

  private Resolution() {}

  /**
   * Why the scaled engine would mislead at this point, and what would serve. It depends on no seed.
   * Where anything can be rare, it takes a {@link Rehearsal}: some tenths of a second.
   */
  public static Optional<String> obstacle(Point point, Recording recording, long follow) {
    if (recording.trees()) {
      return Optional.of(
          "engine = scaled drops and doubles cells, so they have no family tree. Leave out"
              + " record.trees, or use an exact engine.");
    }
    boolean exact =
        recording.clock() == Clock.CELLS
            && Math.max(recording.stop(), (double) point.startCells()) <= follow;
    boolean plain =
        point.phases().stream().allMatch(phase -> isPlain(point, phase.rates()))
            && recording.events().stream()
                .allMatch(event -> event.subpopulation().isWhole(point.types()));
    return exact || plain ? Optional.empty() : Rehearsal.finding(point, recording, follow);
  }

  /** Throws the {@link #obstacle}, if there is one. */
  public static void require(Point point, Recording recording, long follow) {
    Optional<String> obstacle = obstacle(point, recording, follow);
    if (obstacle.isPresent()) {
      throw new LimitException(obstacle.get());
    }
  }

  /** Whether all cells divide and die alike, and no new type can arise. */
  private static boolean isPlain(Point point, Rates rates) {
    int possible = point.possibleTypes(point.phases().size() - 1);
    return rates.isConstant(0)
        && !rates.isUsed(ParameterKind.SWITCHING)
        && !rates.isUsed(ParameterKind.GAIN)
        && IntStream.rangeClosed(0, possible)
            .map(held -> held & possible)
            .allMatch(
                held ->
                    rates.division(held).equals(rates.division(0))
                        && rates.death(held).equals(rates.death(0)));
  }

  /** Whether an awaited event, of a subpopulation that has so many cells now, could be missed. */
  static boolean isTooSmall(Event event, double cells, double standsFor) {
    return standsFor > 1 && Math.max(cells, (double) event.cells()) < FEWEST_CELLS * standsFor;
  }

  static String tooSmall(Event event, double standsFor) {
    return ("engine = scaled cannot resolve the event %s: it awaits %s cells while each followed"
            + " cell stands for %s, and needs %s followed ones. Await more cells, raise follow, or"
            + " use an exact engine.")
        .formatted(
            event.name(), Numbers.whole(event.cells()), Numbers.brief(standsFor), FEWEST_CELLS);
  }
}
