package ecdnasweep.engine;

import static ecdnasweep.model.ParameterKind.AFTER;
import static ecdnasweep.model.ParameterKind.AT_CELLS;
import static ecdnasweep.model.ParameterKind.AT_TIME;
import static ecdnasweep.model.ParameterKind.BELOW_CELLS;
import static ecdnasweep.model.ParameterKind.CAPACITY;
import static ecdnasweep.model.ParameterKind.DETECTION;
import static ecdnasweep.model.ParameterKind.DOUBLING_TIME;
import static ecdnasweep.model.ParameterKind.PASSAGE_AT_CELLS;
import static ecdnasweep.model.ParameterKind.PASSAGE_EVERY;
import static ecdnasweep.model.ParameterKind.PASSAGE_KEEP;
import static ecdnasweep.model.ParameterKind.PASSAGE_SHARE;
import static ecdnasweep.model.ParameterKind.REPEAT;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.hipparchus.random.RandomDataGenerator;

/**
 * The model as one would write it down: Gillespie's first-reaction method, in which every cell
 * waits for its own next event, with a coin tossed for every copy. It shares no sampler, generator,
 * formula or protocol with the engines, and reads only the values of the parameters.
 */
public final class Twin {
  /** A deliberate fault of 1%, to show that a test would notice one. */
  public enum Bias {
    NONE,
    /** A copy goes to the favoured daughter 1% too often: with chance 0.505 in a fair split. */
    SPLIT,
    /** Copies are lost 1% too often. */
    LOSS,
    /** Types join the hub 1% too often. */
    HUB,
    /** Cells with ecDNA divide 1% too fast. */
    SELECTION,
    /** Copies switch 1% too often. */
    SWITCHING,
    /** Cells die 1% too fast. */
    DEATH
  }

  private static final double NEVER = Double.POSITIVE_INFINITY;

  @SuppressWarnings("ArrayRecordComponent")
  private record Due(double time, int[] cell, double division, double death)
      implements Comparable<Due> {
    @Override
    public int compareTo(Due other) {
      return Double.compare(time, other.time);
    }
  }

  private final Point point;
  private final Phase once;
  private final double timeScale;
  private final Recording recording;
  private final SplittableRandom random;
  private final RandomDataGenerator gammas;
  private final TwinCell law;
  private final PriorityQueue<Due> cells = new PriorityQueue<>();
  private final Set<Event> seen = new HashSet<>();
  private int phase;
  private int furthestPhase;
  private double phaseBegan;
  private int passages;
  private double time;
  private long happened;

  public Twin(Point point, Recording recording, Bias bias, long seed) {
    this.point = point;
    this.recording = recording;
    once = point.firstPhase();
    timeScale = Math.log(2) / once.get(DOUBLING_TIME);
    random = new SplittableRandom(seed);
    gammas = new RandomDataGenerator(seed);
    law = new TwinCell(bias, random);
  }

  /** Runs the next realisation. */
  public void run(SnapshotObserver observer) {
    time = 0;
    passages = 0;
    furthestPhase = 0;
    seen.clear();
    begin(0, founders());
    int snapshot = 0;
    while (snapshot < recording.snapshots()) {
      lookForEvents(observer);
      double at = recording.at().get(snapshot);
      boolean bySize = recording.clock() == Clock.CELLS;
      double pause = Math.min(bySize ? NEVER : at, Math.min(triggerTime(), passageTime()));
      if (isTriggered()) {
        begin(nextPhase(), living());
      } else if (cells.size() >= once.get(PASSAGE_AT_CELLS) || time >= passageTime()) {
        passage();
      } else if ((bySize ? cells.size() : time) >= at) {
        observer.snapshot(snapshot++, observed(), time);
      } else if (bySize && (cells.isEmpty() || Math.min(pause, cells.peek().time()) == NEVER)) {
        return;
      } else {
        advance(pause);
      }
    }
  }

  /** The divisions and deaths of all realisations so far. */
  public long happened() {
    return happened;
  }

  private List<int[]> founders() {
    List<int[]> counted = new ArrayList<>();
    for (Start.Group group : point.start().groups()) {
      counted.addAll(Collections.nCopies((int) group.cells(), group.state().toArray()));
    }
    List<int[]> drawn = point.founders() == 0 ? counted : drawnFrom(counted);
    return drawn.stream().map(this::withTrueCopies).toList();
  }

  /** Exponential weights, divided by their sum, are flat Dirichlet weights. */
  private List<int[]> drawnFrom(List<int[]> counted) {
    TreeMap<Double, int[]> byWeightBefore = new TreeMap<>();
    double total = 0;
    for (int[] cell : counted) {
      byWeightBefore.put(total, cell);
      total += random.nextExponential();
    }
    List<int[]> drawn = new ArrayList<>();
    while (drawn.size() < point.founders()) {
      drawn.add(byWeightBefore.floorEntry(total * random.nextDouble()).getValue());
    }
    return drawn;
  }

  private int[] withTrueCopies(int[] counted) {
    int[] cell = counted.clone();
    for (int type = 0; type < cell.length; type++) {
      double mean = cell[type] / point.startDetection();
      double sd = point.startSd(type);
      if (sd > 0 && mean > 0) {
        cell[type] = (int) Math.round(gammas.nextGamma(mean * mean / (sd * sd), sd * sd / mean));
      } else if (mean != cell[type]) {
        cell[type] = (int) (mean + random.nextDouble());
      }
    }
    return cell;
  }

  private void begin(int index, List<int[]> living) {
    phase = index;
    furthestPhase = Math.max(furthestPhase, index);
    phaseBegan = time;
    law.use(point.phases().get(index));
    restartWith(living);
  }

  /** -1 for none. */
  private int nextPhase() {
    return phase + 1 < point.phases().size()
        ? phase + 1
        : Double.isNaN(once.get(REPEAT)) ? -1 : (int) once.get(REPEAT) - 1;
  }

  /** NaN, with which no comparison holds, if the next phase has no such trigger. */
  private double trigger(ParameterKind kind) {
    return nextPhase() < 0 ? Double.NaN : point.phases().get(nextPhase()).get(kind);
  }

  private boolean isTriggered() {
    return cells.size() >= trigger(AT_CELLS)
        || cells.size() <= trigger(BELOW_CELLS)
        || time >= triggerTime();
  }

  private double triggerTime() {
    return Math.min(orNever(trigger(AT_TIME)), orNever(phaseBegan + trigger(AFTER)));
  }

  private double passageTime() {
    return orNever((passages + 1) * once.get(PASSAGE_EVERY));
  }

  private static double orNever(double time) {
    return Double.isNaN(time) ? NEVER : time;
  }

  private void passage() {
    passages++;
    double share = once.get(PASSAGE_SHARE);
    restartWith(
        Double.isNaN(share)
            ? randomCells((int) once.get(PASSAGE_KEEP))
            : living().stream().filter(cell -> random.nextDouble() < share).toList());
  }

  private void lookForEvents(SnapshotObserver observer) {
    for (Event event : recording.events()) {
      if (!seen.contains(event) && furthestPhase + 1 >= event.fromPhase()) {
        long count =
            cells.stream()
                .filter(due -> event.subpopulation().contains(Types.classOf(due.cell())))
                .count();
        if (event.rising() ? count >= event.cells() : count <= event.cells()) {
          seen.add(event);
          observer.event(recording.events().indexOf(event), time, cells.size());
        }
      }
    }
  }

  private void advance(double pause) {
    if (cells.isEmpty() || cells.peek().time() > pause) {
      time = pause;
      return;
    }
    // Crowding lets only this share of the divisions that fall due take place.
    double capacity = point.phases().get(phase).get(CAPACITY);
    double room = Double.isNaN(capacity) ? 1 : 1 - cells.size() / capacity;
    Due due = cells.poll();
    time = due.time();
    if (random.nextDouble() * (due.division() + due.death()) >= due.division()) {
      happened++;
    } else if (room == 1 || random.nextDouble() < room) {
      happened++;
      law.daughters(due.cell()).forEach(this::schedule);
    } else {
      schedule(due.cell());
    }
  }

  private void schedule(int[] cell) {
    double division = law.divisionRate(cell);
    double death = law.deathRate(cell);
    double rate = (division + death) * timeScale;
    cells.add(new Due(time + random.nextExponential() / rate, cell, division, death));
  }

  /** Waiting times have no memory, so they may be drawn anew. */
  private void restartWith(List<int[]> living) {
    cells.clear();
    living.forEach(this::schedule);
  }

  private List<int[]> living() {
    List<int[]> living = new ArrayList<>();
    cells.forEach(due -> living.add(due.cell()));
    return living;
  }

  private List<int[]> randomCells(int count) {
    List<int[]> living = living();
    Collections.shuffle(living, new Random(random.nextLong()));
    return living.subList(0, Math.min(count, living.size()));
  }

  private Population observed() {
    CellGroups population = new CellGroups(point.types().count());
    double detection = once.get(DETECTION);
    for (int[] cell : recording.sample() > 0 ? randomCells(recording.sample()) : living()) {
      population.add(
          detection == 1
              ? cell
              : Arrays.stream(cell).map(copies -> law.heads(copies, detection)).toArray(),
          1);
    }
    return population;
  }
}
