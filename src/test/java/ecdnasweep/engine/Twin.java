package ecdnasweep.engine;

import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * The model as one would write it down: Gillespie's first-reaction method, in which every cell
 * waits for its own next event, with a coin tossed for every copy. It shares no sampler, generator
 * or formula with the kernel.
 */
public final class Twin {
  /** A deliberate fault of 1%, to show that a test would notice one. */
  public enum Bias {
    NONE,
    /** A copy goes to the first daughter with chance 0.505. */
    SPLIT,
    /** Cells with ecDNA divide 1% too fast. */
    SELECTION,
    /** Copies switch 1% too often. */
    SWITCHING,
    /** Cells die 1% too fast. */
    DEATH
  }

  private record Cell(int yellow, int red) {}

  private record Event(double time, Cell cell) implements Comparable<Event> {
    @Override
    public int compareTo(Event other) {
      return Double.compare(time, other.time);
    }
  }

  private final Point point;
  private final Recording recording;
  private final Bias bias;
  private final SplittableRandom random;
  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private Rates rates;
  private double time;
  private long happened;

  public Twin(Point point, Recording recording, Bias bias, long seed) {
    this.point = point;
    this.recording = recording;
    this.bias = bias;
    random = new SplittableRandom(seed);
  }

  /** Runs the next realisation. */
  public void run(SnapshotObserver observer) {
    time = 0;
    rates = point.rates();
    List<Cell> founders = new ArrayList<>();
    for (Start.Group group : point.start().groups()) {
      founders.addAll(Collections.nCopies(group.cells(), new Cell(group.yellow(), group.red())));
    }
    restartWith(founders);
    List<Phase> phases = new ArrayList<>(point.phases());
    Passage passage = point.passage();
    int snapshot = 0;
    while (snapshot < recording.snapshots()) {
      double at = recording.at().get(snapshot);
      if (!phases.isEmpty() && now(phases.get(0).clock()) >= phases.get(0).at()) {
        rates = phases.remove(0).rates();
        restartWith(living());
      } else if (passage != null && events.size() >= passage.atCells()) {
        restartWith(randomCells(passage.keep()));
      } else if (now(recording.clock()) >= at) {
        observer.snapshot(snapshot++, observed(), time);
      } else if (events.isEmpty() && recording.clock() == Clock.CELLS) {
        return;
      } else {
        double pause = recording.clock() == Clock.TIME ? at : Double.POSITIVE_INFINITY;
        if (!phases.isEmpty() && phases.get(0).clock() == Clock.TIME) {
          pause = Math.min(pause, phases.get(0).at());
        }
        advance(pause);
      }
    }
  }

  /** The divisions and deaths of all realisations so far. */
  public long happened() {
    return happened;
  }

  private double now(Clock clock) {
    return clock == Clock.CELLS ? events.size() : time;
  }

  private void advance(double pause) {
    if (events.isEmpty() || events.peek().time() > pause) {
      time = pause;
      return;
    }
    Event event = events.poll();
    time = event.time();
    happened++;
    Cell cell = event.cell();
    if (random.nextDouble() * (divisionRate(cell) + deathRate(cell)) < divisionRate(cell)) {
      divide(cell);
    }
  }

  private void divide(Cell mother) {
    double half = 0.5 * factor(Bias.SPLIT);
    int yellow = heads(2 * mother.yellow(), half);
    int otherYellow = 2 * mother.yellow() - yellow;
    int withFirst = boundRed(mother, yellow);
    int loose = 2 * mother.red() - withFirst - boundRed(mother, otherYellow);
    int red = withFirst + heads(loose, half);
    schedule(switched(yellow, red));
    schedule(switched(otherYellow, 2 * mother.red() - red));
  }

  /** The red copies that go with these yellow ones. */
  private int boundRed(Cell mother, int yellow) {
    if (rates.cosegregation() == 0 || mother.yellow() == 0) {
      return 0;
    }
    return BigDecimal.valueOf(rates.cosegregation())
        .multiply(BigDecimal.valueOf((long) yellow * mother.red()))
        .divide(BigDecimal.valueOf(mother.yellow()), 0, RoundingMode.FLOOR)
        .intValueExact();
  }

  private Cell switched(int yellow, int red) {
    int toRed = heads(yellow, rates.pY() * factor(Bias.SWITCHING));
    int toYellow = heads(red, rates.pR() * factor(Bias.SWITCHING));
    return new Cell(yellow - toRed + toYellow, red + toRed - toYellow);
  }

  private int heads(int tosses, double chance) {
    int heads = 0;
    for (int i = 0; chance > 0 && i < tosses; i++) {
      heads += random.nextDouble() < chance ? 1 : 0;
    }
    return heads;
  }

  private double divisionRate(Cell cell) {
    int copies = cell.yellow() + cell.red();
    if (copies == 0) {
      return 1;
    }
    double rate = cell.red() == 0 ? rates.sY() : cell.yellow() == 0 ? rates.sR() : rates.sM();
    if (rates.halfDose() > 0) {
      rate = 1 + (rate - 1) / (1 + Math.pow(rates.halfDose() / copies, rates.hill()));
    }
    return rate * Math.exp(-rates.cost() * copies) * factor(Bias.SELECTION);
  }

  private double deathRate(Cell cell) {
    double withoutRed = cell.yellow() == 0 ? rates.d0() : rates.dY();
    double withRed = cell.yellow() == 0 ? rates.dR() : rates.dM();
    return (cell.red() == 0 ? withoutRed : withRed) * factor(Bias.DEATH);
  }

  private double factor(Bias fault) {
    return bias == fault ? 1.01 : 1;
  }

  private void schedule(Cell cell) {
    double wait = random.nextExponential() / (divisionRate(cell) + deathRate(cell));
    events.add(new Event(time + wait, cell));
  }

  /** Waiting times have no memory, so they may be drawn anew. */
  private void restartWith(List<Cell> cells) {
    events.clear();
    cells.forEach(this::schedule);
  }

  private List<Cell> living() {
    List<Cell> cells = new ArrayList<>();
    events.forEach(event -> cells.add(event.cell()));
    return cells;
  }

  private List<Cell> randomCells(int count) {
    List<Cell> cells = living();
    Collections.shuffle(cells, new Random(random.nextLong()));
    return cells.subList(0, Math.min(count, cells.size()));
  }

  private PackedCells observed() {
    PackedCells cells = new PackedCells();
    for (Cell cell : recording.sample() > 0 ? randomCells(recording.sample()) : living()) {
      cells.add(cell.yellow(), cell.red());
    }
    return cells;
  }
}
