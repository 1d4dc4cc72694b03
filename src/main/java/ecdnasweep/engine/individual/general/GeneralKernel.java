package ecdnasweep.engine.individual.general;

import ecdnasweep.engine.EventClock;
import ecdnasweep.engine.Genealogy;
import ecdnasweep.engine.individual.kernel.Attempts;
import ecdnasweep.engine.individual.kernel.CellSampler;
import ecdnasweep.engine.individual.kernel.CellSlots;
import ecdnasweep.engine.individual.kernel.EventPath;
import ecdnasweep.engine.individual.kernel.Kernel;
import ecdnasweep.engine.individual.kernel.PathCounts;
import ecdnasweep.engine.individual.kernel.PhaseTraits;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.engine.individual.lineage.Newick;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The whole model: one to six types with every key, watched events and lineages. */
public final class GeneralKernel implements Kernel {
  /**
   * A batch may take this share of the room that a capacity leaves, which keeps its bound tight.
   */
  private static final double SHARE_OF_ROOM = 0.25;

  private static final int FEWEST_CROWDED_ATTEMPTS = 4;

  /** Among more cells than a processor's nearer caches hold, a batch's cells are fetched ahead. */
  private static final int CACHED_CELLS = 1 << 16;

  private record Loops(AttemptLoop quick, AttemptLoop careful, int words) {}

  private final PathCounts counts;
  private final boolean fastLoops;
  private final boolean keepsLineages;
  private final LaneCells cells;
  private final Batch batch;
  private final EventWatch watch;
  private final LanePopulation population;
  private final ChanceTables chances = new ChanceTables();
  private final List<PhaseLaw> phases = new ArrayList<>();
  private int phase;
  private @Nullable Loops loops;
  private int attempted;
  private int[] mother = new int[0];
  private int[] first = mother;
  private int[] second = mother;

  public GeneralKernel(PathCounts counts, boolean fastLoops, boolean keepsLineages) {
    this.counts = counts;
    this.fastLoops = fastLoops;
    this.keepsLineages = keepsLineages;
    cells = new LaneCells(keepsLineages);
    batch = new Batch(cells);
    watch = batch.watch;
    population = new LanePopulation(cells, watch);
  }

  @Override
  public void use(Point point) {
    phases.clear();
    chances.reset();
    for (int index = 0; index < point.phases().size(); index++) {
      phases.add(
          PhaseLaw.of(point.phases().get(index).rates(), point.possibleTypes(index), chances));
    }
    mother = new int[point.types().count()];
    first = mother.clone();
    second = mother.clone();
    loops = null;
  }

  @Override
  public void seed(Population founders) {
    watch(List.of());
    cells.clear(new Lanes(mother.length));
    founders.forEachState((copies, count) -> cells.add(copies, (int) count));
    batch.lineages.clear();
  }

  @Override
  public void enterPhase(int index) {
    loops = index == phase ? loops : null;
    phase = index;
  }

  private PhaseLaw law() {
    return phases.get(phase);
  }

  private Loops loops() {
    if (loops == null) {
      LoopShape careful = law().shape(mother.length, watch.count(), keepsLineages, true);
      LoopShape quick = law().shape(mother.length, watch.count(), keepsLineages, !fastLoops);
      loops = new Loops(quick.loop(), careful.loop(), careful.words());
    }
    return loops;
  }

  @Override
  public CellSlots cells() {
    return cells;
  }

  @Override
  public Population population() {
    return population;
  }

  @Override
  public double bound(int size) {
    return law().rates().bound(size);
  }

  @Override
  public int thin(UniformRandomProvider random, EventClock clock, int most) {
    int before = cells.listed();
    PhaseTraits traits = law().traits();
    double roomy = FEWEST_CROWDED_ATTEMPTS + SHARE_OF_ROOM * Math.abs(traits.capacity() - before);
    int planned = (int) Math.min(most, roomy);
    int fewest = traits.hasDeath() ? Math.max(1, before - planned + 1) : before;
    batch.bound = bound(fewest);
    batch.capacity = traits.capacity();
    batch.mostRoom = traits.room(fewest);
    attempted = 0;
    if (batch.bound == 0) {
      return 0;
    }
    int slots = before + planned - 1;
    cells.reserve(Attempts.reach(slots));
    int due = batch.clock.plan(clock, planned, batch.bound / Attempts.chanceOfSlot(slots));
    batch.fill(random, due, slots, loops().words());
    if (keepsLineages) {
      batch.lineages.reserve(due, cells.origins(), before);
      batch.clock.drawTimes();
    }
    if (before > CACHED_CELLS) {
      batch.fetchCells(due);
    }
    loops().quick().lookAhead(batch, law(), due);
    carryOut(random, due);
    batch.clock.finish(clock, watch.holds() ? attempted : BatchClock.WHOLE);

    int events = cells.listed() - before + batch.gapCount;
    cells.closeGaps(batch.gaps, batch.gapCount);
    batch.gapCount = 0;
    return events;
  }

  private void carryOut(UniformRandomProvider random, int due) {
    int plain = 0;
    int stride = 1;
    while (attempted < due && !watch.holds()) {
      int next = loops().quick().run(batch, law(), attempted, due);
      // Both loops have the same outcome, so the careful one goes on where it is often needed.
      stride = next == attempted ? Math.min(2 * stride, due) : 1;
      attempted = next;
      if (next < due && !watch.holds()) {
        attempted = loops().careful().run(batch, law(), next, Math.min(next + stride, due));
        if (attempted == next && !extendsTables(next)) {
          resolve(random, attempted++);
          plain++;
        }
      }
    }
    counts.add(EventPath.GENERAL, attempted - plain);
    counts.add(EventPath.PLAIN, plain);
  }

  /** The loop then tries again, so that what it draws never depends on earlier realisations. */
  private boolean extendsTables(int index) {
    RateTerms terms = law().terms();
    int total = cells.total(Batch.slot(batch.words, index));
    if (!terms.shape().hasDose() || total < terms.knownCopies() || total >= RateTerms.MOST_COPIES) {
      return false;
    }
    terms.learn(total);
    return true;
  }

  @Override
  public int attempted() {
    return attempted;
  }

  /** What an attempt does. */
  private void resolve(UniformRandomProvider random, int index) {
    int slot = Batch.slot(batch.words, index);
    if (cells.isEmpty(slot)) {
      return;
    }
    double division = batch.mostRoom * divisionRate(slot);
    double divides = division / batch.bound * Attempts.LEVELS;
    double happens = (division + deathRate(slot)) / batch.bound * Attempts.LEVELS;
    int draw = Batch.draw(batch.words, index);
    double level = Attempts.level(draw, divides, happens, random);
    if (level >= divides && level < happens) {
      die(slot);
      cells.erase(slot);
      batch.gaps[batch.gapCount++] = slot;
    } else if (level < divides && findsRoom(random)) {
      divide(slot, slot, cells.listed(), random, batch.clock.times()[index]);
      cells.setListed(cells.listed() + 1);
    }
  }

  private boolean findsRoom(UniformRandomProvider random) {
    return !law().traits().hasCapacity()
        || cells.listed() - batch.gapCount < batch.crowdingLimit(random.nextLong());
  }

  @Override
  public double divisionRate(int slot) {
    return law().rates().division(cells, cells.codes()[slot]);
  }

  @Override
  public double deathRate(int slot) {
    return law().rates().death(cells, cells.codes()[slot]);
  }

  @Override
  public void divide(int slot, int daughters, UniformRandomProvider random, double now) {
    if (keepsLineages) {
      batch.lineages.reserve(1, cells.origins(), cells.listed());
    }
    divide(slot, daughters, daughters + 1, random, now);
  }

  private void divide(
      int slot, int firstSlot, int secondSlot, UniformRandomProvider random, double now) {
    long[] codes = cells.codes();
    cells.unpack(codes[slot], mother);
    law().inheritance().divide(mother, first, second, random);
    die(slot);
    codes[firstSlot] = cells.pack(first);
    codes[secondSlot] = cells.pack(second);
    watch.add(cells.classOf(codes[firstSlot]), 1);
    watch.add(cells.classOf(codes[secondSlot]), 1);
    if (keepsLineages) {
      int node = batch.lineages.add(cells.origins()[slot], now);
      cells.origins()[firstSlot] = node;
      cells.origins()[secondSlot] = node;
    }
  }

  @Override
  public void die(int slot) {
    long code = cells.codes()[slot];
    watch.add(cells.classOf(code), -1);
    cells.release(code);
  }

  @Override
  public void watch(List<Event> events) {
    loops = events.size() == watch.count() ? loops : null;
    watch.watch(events, population);
  }

  @Override
  public boolean watchedEventHolds() {
    return watch.holds();
  }

  /** As {@link Engine#genealogy}. */
  public Genealogy genealogy(
      int wanted, double now, double timeScale, UniformRandomProvider random) {
    if (!keepsLineages) {
      throw new IllegalStateException("the engine's recording asks for no trees");
    }
    CellGroups sample = new CellGroups(mother.length);
    int[] origins = new int[Math.min(wanted, cells.size())];
    IntConsumer take =
        slot -> {
          origins[(int) sample.size()] = cells.origins()[slot];
          cells.unpack(cells.codes()[slot], mother);
          sample.add(mother, 1);
        };
    new CellSampler().take(cells, wanted, 0, random, take);
    Lineages tree = batch.lineages.of(origins, origins.length);
    return new Genealogy(sample, Newick.of(tree, origins, now, timeScale));
  }
}
