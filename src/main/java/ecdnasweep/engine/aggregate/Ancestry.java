package ecdnasweep.engine.aggregate;

import ecdnasweep.model.CopyState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Traces cells of a finished batch back to the cells that it began with.
 *
 * <p>A batch keeps no history. But it can be played again with the same random numbers, to see
 * which flows of cells came to one state with one number of ticks left. Cells that met there are
 * alike from then on, so a traced one is any of them, with equal chances.
 */
final class Ancestry {
  private final Consumer<Arrivals> replay;
  private final UniformRandomProvider random;
  private final Map<Place, Arrivals> arrivals = new HashMap<>();
  private final Map<List<?>, Tick> divisions = new HashMap<>();
  private final List<Tick> tracedTicks = new ArrayList<>();

  /** The traced cells, each with her copies after loss, switching and gain. */
  final Map<Daughter, int[]> appeared = new HashMap<>();

  /** A tick of a traced cell's ancestor. */
  final class Tick {
    final int[] cell;

    /** In the cell's subtree, with this one. */
    final int ticks;

    /** Before loss, switching and gain. There are none if the tick was nothing. */
    final int[][] daughters;

    /** What the cell was after her line's tick before; null if she was there at the start. */
    final @Nullable Daughter origin;

    /** In the batch's order, from 1, once that is drawn. */
    long place;

    /** Traces the cell further back. */
    private Tick(int[] cell, int ticks, int[]... daughters) {
      this.cell = cell;
      this.ticks = ticks;
      this.daughters = daughters;
      origin = at(cell, ticks).ready.originOfAnother();
      tracedTicks.add(this);
    }
  }

  /** The first or the second of a tick. A cell that idles is her own first daughter. */
  record Daughter(Tick tick, int side) {}

  private record Place(CopyState state, int ticks) {}

  /** Cells that came by one way, and how to go back along it from the one with a given index. */
  private record Flow(long cells, LongFunction<@Nullable Daughter> origin) {}

  Ancestry(Consumer<Arrivals> replay, UniformRandomProvider random) {
    this.replay = replay;
    this.random = random;
  }

  void trace(TickBatch.Appearance appearance) {
    int[] state = appearance.state().toArray();
    for (long cell = 0; cell < appearance.cells(); cell++) {
      appeared.put(at(state, appearance.ticks()).ready.originOfAnother(), state);
    }
  }

  /** Her next tick, if she is an ancestor. For null, those of the ancestors at the start. */
  List<Tick> ticksOf(@Nullable Daughter daughter) {
    return tracedTicks.stream().filter(tick -> Objects.equals(tick.origin, daughter)).toList();
  }

  /** Two traced cells may be sisters, so a division has a name that is alike in every replay. */
  private Tick named(List<?> name, Supplier<Tick> division) {
    Tick known = divisions.get(name);
    Tick tick = known == null ? division.get() : known;
    divisions.put(name, tick);
    return tick;
  }

  private Arrivals at(int[] state, int ticks) {
    return arrivals.computeIfAbsent(
        new Place(CopyState.of(state), ticks),
        place -> {
          Arrivals seen = new Arrivals(state, ticks);
          replay.accept(seen);
          return seen;
        });
  }

  /** Cells that have met, from which some are drawn without replacement. */
  private final class Pool {
    private final List<Flow> flows = new ArrayList<>();
    private final Set<Long> drawn = new HashSet<>();
    private long cells;

    void add(long count, LongFunction<@Nullable Daughter> origin) {
      flows.add(new Flow(count, origin));
      cells += count;
    }

    /** Null for a cell that was there at the start. */
    @Nullable Daughter originOfAnother() {
      long index;
      do {
        index = random.nextLong(cells);
      } while (!drawn.add(index));
      int flow = 0;
      for (; index >= flows.get(flow).cells(); flow++) {
        index -= flows.get(flow).cells();
      }
      return flows.get(flow).origin().apply(index);
    }
  }

  /**
   * The flows to one place: of daughters fresh from the split, and of all that are ready to tick. A
   * {@link TickBatch} tells it where cells go, and goes on using the arrays. Ticks are those left
   * to a cell and its offspring.
   */
  final class Arrivals {
    private final Pool fresh = new Pool();
    private final Pool ready = new Pool();
    final int[] state;
    final int ticksLeft;

    private Arrivals(int[] state, int ticksLeft) {
      this.state = state;
      this.ticksLeft = ticksLeft;
    }

    /** Cells that were there when the batch began. */
    void started(int[] copies, int ticks, long cells) {
      if (ticks == ticksLeft && Arrays.equals(copies, state)) {
        ready.add(cells, index -> null);
      }
    }

    /** Cells whose tick was nothing, and which go on with fewer. */
    void idled(int[] copies, int ticks, int left, long cells) {
      if (left == ticksLeft && Arrays.equals(copies, state)) {
        ready.add(cells, index -> new Daughter(new Tick(state, ticks), 0));
      }
    }

    /** Daughters before and after loss, switching and gain. */
    void changed(int[] before, int[] after, int ticks, long cells) {
      if (ticks == ticksLeft && Arrays.equals(after, state)) {
        int[] born = before.clone();
        ready.add(cells, index -> at(born, ticksLeft).fresh.originOfAnother());
      }
    }

    /**
     * Divisions whose first daughters get {@code share} ticks. A daughter's copies tell her
     * sister's. Of two with as many ticks, the first is she whose copies sort first.
     *
     * @param soFar the fresh daughters that have come here, from these divisions and all before
     */
    void divided(int[] copies, int ticks, int share, long soFar) {
      if (soFar == fresh.cells) {
        return;
      }
      int[] mother = copies.clone();
      int[] sister = new int[state.length];
      Arrays.setAll(sister, type -> 2 * mother[type] - state[type]);
      boolean tie = 2 * share == ticks - 1;
      boolean isFirst = tie ? Arrays.compare(state, sister) < 0 : share == ticksLeft;
      int[][] daughters = isFirst ? new int[][] {state, sister} : new int[][] {sister, state};
      List<?> kind = List.of(CopyState.of(mother), ticks, share, CopyState.of(daughters[0]));
      Supplier<Tick> division = () -> new Tick(mother, ticks, daughters);
      if (tie && Arrays.equals(state, sister)) {
        // Both daughters of each have come here.
        long mothers = (soFar - fresh.cells) / 2;
        fresh.add(mothers, index -> new Daughter(named(List.of(kind, index), division), 0));
      }
      int side = isFirst ? 0 : 1;
      fresh.add(
          soFar - fresh.cells, index -> new Daughter(named(List.of(kind, index), division), side));
    }
  }
}
