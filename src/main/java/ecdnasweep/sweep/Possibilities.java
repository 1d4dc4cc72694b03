package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What can happen at a point, as far as its model tells without a simulation. Where it cannot tell,
 * anything can.
 */
public final class Possibilities {
  private final Point point;
  private final Recording recording;

  /** Whether realisations take other models than this point's. */
  private final boolean drawn;

  /** A bit for each class that a cell may be seen in. */
  private final long classes;

  /** Whether growth may end short of {@code stop.cells}, with cells alive. */
  private final boolean mayStall;

  Possibilities(Point point, Recording recording, boolean drawn) {
    this.point = point;
    this.recording = recording;
    this.drawn = drawn;
    int types =
        drawn ? point.types().classes() - 1 : point.possibleTypes(point.phases().size() - 1);
    int kept = drawn ? 0 : typesThatEveryCellKeeps();
    classes =
        IntStream.rangeClosed(0, types)
            .filter(held -> (held & ~types) == 0 && (held & kept) == kept)
            .mapToLong(held -> 1L << held)
            .sum();
    mayStall =
        recording.clock() == Clock.CELLS
            && (drawn || point.phases().stream().map(Phase::rates).anyMatch(this::mayStopDividing));
  }

  public static Possibilities at(SweepJob job, int point) {
    return new Possibilities(job.points().get(point), job.recording(), job.hasPosterior());
  }

  private int typesThatEveryCellKeeps() {
    int kept = point.detection() < 1 ? 0 : -1;
    for (Start.Group group : point.start().groups()) {
      kept &= group.state().cellClass();
    }
    for (Phase phase : point.phases()) {
      Rates rates = phase.rates();
      for (int type = 0; type < rates.types(); type++) {
        int from = type;
        boolean mayGo =
            point.startSd(type) > 0
                || rates.splitLaw(type).segregation() == Segregation.RANDOM
                || rates.loss(type) > 0
                || IntStream.range(0, rates.types()).anyMatch(to -> rates.switching(from, to) > 0);
        kept &= mayGo ? ~(1 << type) : -1;
      }
    }
    return kept;
  }

  public boolean mayHave(Subpopulation cells) {
    return (classes & cells.classes()) != 0;
  }

  /** False if the point can never have the cells or the copies that are measured. */
  boolean mayShow(Measure measure) {
    int types = Long.SIZE - 1 - Long.numberOfLeadingZeros(classes);
    return mayHave(measure.subpopulation())
        && IntStream.of(measure.type(), measure.otherType())
            .allMatch(type -> type < 0 || (types >> type & 1) != 0);
  }

  /**
   * Whether a share or a count, which lies between none and all, may differ between realisations.
   */
  boolean mayVaryInBounds(int snapshot, Measure measure) {
    boolean atStart =
        recording.at().get(snapshot) <= (recording.clock() == Clock.TIME ? 0 : point.startCells());
    return switch (measure.statistic()) {
      case REACHED -> !atStart && mayMissStop();
      case STALLED -> !atStart;
      case FRACTION, COUNT ->
          (!atStart || recording.sample() > 0 || point.founders() > 0)
              && mayHave(measure.subpopulation())
              && (classes & ~measure.subpopulation().classes()) != 0;
      default -> false;
    };
  }

  public boolean mayMissStop() {
    Passage passage = point.passage();
    return drawn || point.hasDeath() || (passage != null && passage.byShare()) || mayStall;
  }

  private boolean mayStopDividing(Rates rates) {
    for (int held = 0; held < point.types().classes(); held++) {
      int[] fewest = new int[rates.types()];
      int[] most = new int[rates.types()];
      for (int type = 0; type < fewest.length; type++) {
        fewest[type] = held >> type & 1;
        most[type] = fewest[type] * Limits.CELL_COPIES;
      }
      if ((classes >> held & 1) != 0 && rates.division(held).bounds(fewest, most).low() <= 0) {
        return true;
      }
    }
    return rates.capacity() < recording.stop();
  }

  /** The rows that the point has in {@code moments} for each snapshot. */
  List<Measure> measures(EngineChoice engine) {
    return Measures.of(point.types())
        .recordedBy(
            recording,
            statistic ->
                switch (statistic) {
                  case STALLED -> mayStall;
                  case GROWN -> point.passage() != null;
                  default -> engine == EngineChoice.SCALED;
                });
  }
}
