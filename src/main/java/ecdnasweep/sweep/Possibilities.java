package ecdnasweep.sweep;

import ecdnasweep.design.PointList;
import ecdnasweep.design.PosteriorDraws;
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
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What can happen at a point, as far as its model tells without a simulation. */
final class Possibilities {
  /** So many realisations of a posterior meet every model of more than negligible weight. */
  private static final int DRAWS_SEARCHED = 2000;

  private final Point point;
  private final Recording recording;

  /** A bit for each class that a cell may be seen in. */
  private long classes;

  /** A bit for each type that a cell may hold. */
  private int possibleTypes;

  private boolean mayDie;

  /** Whether growth may end short of {@code stop.cells}, with cells alive. */
  private boolean mayStall;

  /** {@code drawn} has the job's points if a posterior gives it several models. */
  Possibilities(int index, Point point, Recording recording, @Nullable PointList drawn) {
    this.point = point;
    this.recording = recording;
    allow(point);
    if (drawn != null) {
      PosteriorDraws posterior = Objects.requireNonNull(drawn.posterior());
      Set<Integer> models = new HashSet<>();
      for (int i = 1; i < DRAWS_SEARCHED && models.size() < posterior.models().size(); i++) {
        if (models.add(posterior.drawOf(i).model())) {
          allow(drawn.get(index, i));
        }
      }
    }
  }

  static Possibilities at(SweepJob job, int point) {
    return new Possibilities(
        point, job.points().get(point), job.recording(), job.hasPosterior() ? job.points() : null);
  }

  private void allow(Point model) {
    int types = model.possibleTypes(model.phases().size() - 1);
    int kept = typesThatEveryCellKeeps(model);
    for (int held = 0; held <= types; held++) {
      classes |= (held & ~types) == 0 && (held & kept) == kept ? 1L << held : 0;
    }
    possibleTypes |= types;
    mayDie |= model.hasDeath();
    mayStall |=
        recording.clock() == Clock.CELLS
            && model.phases().stream().map(Phase::rates).anyMatch(this::mayStopDividing);
  }

  private static int typesThatEveryCellKeeps(Point point) {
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

  boolean mayHave(Subpopulation cells) {
    return (classes & cells.classes()) != 0;
  }

  /** False if the point can never have the cells or the copies that are measured. */
  boolean mayShow(Measure measure) {
    return mayHave(measure.subpopulation())
        && IntStream.of(measure.type(), measure.otherType())
            .allMatch(type -> type < 0 || (possibleTypes >> type & 1) != 0);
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

  boolean mayMissStop() {
    Passage passage = point.passage();
    return mayDie || (passage != null && passage.byShare()) || mayStall;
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
        .recordedBy(recording, mayStall, point.passage() != null, engine == EngineChoice.SCALED);
  }
}
