package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Subpopulation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The cells of one snapshot by their copies in all, summed over realisations. */
public final class CopyDistribution implements Serializable {
  private static final long serialVersionUID = 1;

  /** Takes the rows of a distribution, by rising copies. */
  public interface Rows {
    void add(int copies, long cells, double frequency);
  }

  /** Copy numbers cluster, so they are counted in pages of this many, made when needed. */
  private static final int PAGE = 64;

  /** A page has a counter for each part of {@link Subpopulation#partition} and each copy number. */
  private long[] @Nullable [] pages = {};

  private final int types;

  CopyDistribution(int types) {
    this.types = types;
  }

  void add(int cellClass, int copies, long cells) {
    long[] page = page(copies / PAGE);
    int counter = Subpopulation.partOf(cellClass, types) * PAGE + copies % PAGE;
    page[counter] = Math.addExact(page[counter], cells);
  }

  private long[] page(int number) {
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number + 1);
    }
    if (pages[number] == null) {
      pages[number] = new long[(types + 2) * PAGE];
    }
    return pages[number];
  }

  void merge(CopyDistribution other) {
    for (int number = 0; number < other.pages.length; number++) {
      long[] theirs = other.pages[number];
      if (theirs != null) {
        long[] own = page(number);
        Arrays.setAll(own, counter -> Math.addExact(own[counter], theirs[counter]));
      }
    }
  }

  /** Gives the copy numbers that occur in one of {@link Subpopulation#main}. */
  public void rows(Subpopulation subpopulation, Rows rows) {
    Map<Integer, Long> byCopies = new TreeMap<>();
    for (int number = 0; number < pages.length; number++) {
      long[] page = pages[number];
      for (int counter = 0; page != null && counter < page.length; counter++) {
        if (page[counter] > 0 && subpopulation.contains(classIn(counter / PAGE))) {
          byCopies.merge(number * PAGE + counter % PAGE, page[counter], Math::addExact);
        }
      }
    }
    long total = byCopies.values().stream().reduce(0L, Math::addExact);
    byCopies.forEach((copies, cells) -> rows.add(copies, cells, (double) cells / total));
  }

  /** A class that stands for a part: no type, one type, or for mix cells the first two. */
  private int classIn(int part) {
    return part > types ? 0b11 : (1 << part) >> 1;
  }
}
