package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The cells of one snapshot by their copies in all, summed over realisations. */
public final class CopyDistribution {
  /** Takes the rows of a distribution, by rising copies. */
  public interface Rows {
    void add(int copies, long cells, double frequency);
  }

  /** Copy numbers cluster, so they are counted in pages of this many, made when needed. */
  private static final int PAGE = 64;

  private static final int RECENT = 16;

  private final Types types;

  /** A page has a counter for each copy number and each part of {@link Subpopulation#partition}. */
  private final int parts;

  private final NavigableMap<Integer, long[]> pages = new TreeMap<>();

  // The latest page for each remainder of its number, since cells come in no order.
  private final int[] recentNumbers = new int[RECENT];
  private final long[][] recent = new long[RECENT][];

  CopyDistribution(Types types) {
    this.types = types;
    parts = types.count() + 2;
    Arrays.fill(recentNumbers, -1);
  }

  void addOfClass(int cellClass, int copies, long cells) {
    add(copies, Subpopulation.partOf(cellClass, parts - 2), cells);
  }

  private void add(int copies, int part, long cells) {
    int number = copies / PAGE;
    int place = number % RECENT;
    if (recentNumbers[place] != number) {
      recentNumbers[place] = number;
      recent[place] = pages.computeIfAbsent(number, absent -> new long[PAGE * parts]);
    }
    int counter = copies % PAGE * parts + part;
    recent[place][counter] = Math.addExact(recent[place][counter], cells);
  }

  void merge(CopyDistribution other) {
    other.forEach(this::add);
  }

  private interface Counter {
    void visit(int copies, int part, long cells);
  }

  /** Those above 0, by rising copies. */
  private void forEach(Counter visitor) {
    pages.forEach(
        (number, page) -> {
          for (int counter = 0; counter < page.length; counter++) {
            if (page[counter] != 0) {
              visitor.visit(number * PAGE + counter / parts, counter % parts, page[counter]);
            }
          }
        });
  }

  /** Gives the copy numbers that occur in one of {@link Subpopulation#main}. */
  public void rows(Subpopulation subpopulation, Rows rows) {
    List<Subpopulation> partition = Subpopulation.partition(types);
    Map<Integer, Long> byCopies = new LinkedHashMap<>();
    forEach(
        (copies, part, cells) -> {
          if ((partition.get(part).classes() & subpopulation.classes()) != 0) {
            byCopies.merge(copies, cells, Math::addExact);
          }
        });
    long total = byCopies.values().stream().reduce(0L, Math::addExact);
    byCopies.forEach((copies, cells) -> rows.add(copies, cells, (double) cells / total));
  }

  void write(DataOutput out) throws IOException {
    List<long[]> counters = new ArrayList<>();
    forEach(
        (copies, part, cells) -> counters.add(new long[] {(long) copies * parts + part, cells}));
    out.writeInt(counters.size());
    for (long[] counter : counters) {
      out.writeInt((int) counter[0]);
      out.writeLong(counter[1]);
    }
  }

  void read(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      int counter = in.readInt();
      add(counter / parts, counter % parts, in.readLong());
    }
  }
}
