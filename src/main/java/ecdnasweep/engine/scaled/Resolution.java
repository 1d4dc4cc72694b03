package ecdnasweep.engine.scaled;

import ecdnasweep.engine.Simulator;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.LimitException;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.random.Streams;
import ecdnasweep.text.Numbers;
import java.util.List;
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
    if (exact || plain) {
      return Optional.empty();
    }
    Rehearsal rehearsal = new Rehearsal(point, follow);
    Recording.Extent none = Recording.Extent.NONE;
    List<Double> stop = List.of(recording.stop());
    Recording bare =
        new Recording(
            recording.clock(),
            stop,
            none,
            none,
            false,
            true,
            0,
            none,
            0,
            false,
            recording.events());
    Simulator simulator = new Simulator(rehearsal, bare);
    simulator.use(point);
    try {
      simulator.run(Streams.of(0, PointKey.of(point), 0), (snapshot, cells, time) -> {});
    } catch (LimitException outgrown) {
      // The run itself will say so, unless the rehearsal has a finding that comes first.
    }
    return rehearsal.finding();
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

  static String tooRare(String key, double amongAll, double amongFollowed) {
    return ("engine = scaled cannot resolve %s: the whole population would meet it about %s times,"
            + " and the followed cells %s times. They need %s: raise follow, or use an exact"
            + " engine.")
        .formatted(key, Numbers.brief(amongAll, 2), Numbers.brief(amongFollowed, 2), FEWEST_CELLS);
  }

  static String takenOver(Subpopulation part, String ancestor, double share, double time) {
    return ("engine = scaled would mislead: %s cells come to descend from cells too rare to"
            + " be followed, such as those with %s at time %s, which are about 1 in %s. Use an"
            + " exact engine, or a follow well above that (at most 10^7).")
        .formatted(
            part.label(),
            ancestor,
            Numbers.brief(time),
            Numbers.brief(Numbers.round(1 / share, 1), 1));
  }
}
