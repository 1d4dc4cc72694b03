package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Summaries of consecutive realisations, merged in one fixed order: one by one within each leaf of
 * {@link #LEAF}, then in aligned pairs. Floating-point addition is not associative, and this is
 * what makes every bit of a result the same however its realisations were shared out.
 */
public final class SummaryTree {
  public static final int LEAF = 32;

  /**
   * The values of a measure: how many are defined, their mean, and their squared deviations' sum.
   */
  public record Spread(long count, double mean, double squares) {
    /** How far the mean's 95% interval reaches to either side; NaN with fewer than two values. */
    public double margin() {
      return count < 2
          ? Double.NaN
          : StudentT.quantile(count - 1) * Math.sqrt(squares / (count - 1) / count);
    }
  }

  /** The summary of so many realisations, from this one on. */
  public record Subtree(int from, int size, PointSummary summary) implements Serializable {
    int end() {
      return from + size;
    }

    boolean isOpenLeaf() {
      return from % LEAF == 0 && size < LEAF;
    }

    boolean takes(Subtree next) {
      return isOpenLeaf() || (size >= LEAF && next.size == size && from / size % 2 == 0);
    }
  }

  private final Supplier<PointSummary> empty;

  /** Those that cannot be merged yet. */
  private final List<Subtree> subtrees = new ArrayList<>();

  public SummaryTree(Types types, Recording recording, boolean withQuantiles) {
    empty = () -> new PointSummary(types, recording, withQuantiles);
  }

  /** The summary to which the next realisation is to be added. */
  public PointSummary next(int realisation) {
    mergeLast();
    int last = subtrees.size() - 1;
    if (last >= 0 && subtrees.get(last).isOpenLeaf()) {
      Subtree leaf = subtrees.get(last);
      subtrees.set(last, new Subtree(leaf.from, leaf.size + 1, leaf.summary));
      return leaf.summary;
    }

    PointSummary summary = empty.get();
    subtrees.add(new Subtree(realisation, 1, summary));
    return summary;
  }

  private void mergeLast() {
    while (subtrees.size() > 1
        && subtrees.get(subtrees.size() - 2).takes(subtrees.get(subtrees.size() - 1))) {
      joinLastTwo();
    }
  }

  private void joinLastTwo() {
    Subtree right = subtrees.remove(subtrees.size() - 1);
    Subtree left = subtrees.remove(subtrees.size() - 1);
    left.summary.merge(right.summary);
    subtrees.add(new Subtree(left.from, left.size + right.size, left.summary));
  }

  /** The summary of a tree that has all realisations. */
  public PointSummary finish() {
    while (subtrees.size() > 1) {
      joinLastTwo();
    }
    return subtrees.get(0).summary;
  }

  /**
   * The count, mean and sum of squared deviations of one measure so far. It leaves the tree open,
   * and agrees with {@link #finish} but for rounding. Subtrees are combined as by Chan, Golub and
   * LeVeque.
   */
  public Spread spread(int snapshot, Measure measure) {
    mergeLast();
    Spread all = new Spread(0, 0, 0);
    for (Subtree subtree : subtrees) {
      Estimate part = subtree.summary.estimate(snapshot, measure);
      if (part.n() > 0) {
        long count = all.count + part.n();
        double gap = part.mean() - all.mean;
        double within = part.n() > 1 ? part.sd() * part.sd() * (part.n() - 1) : 0;
        all =
            new Spread(
                count,
                all.mean + gap * ((double) part.n() / count),
                all.squares + within + gap * gap * all.count * part.n() / count);
      }
    }
    return all;
  }

  /**
   * How many of so many realisations {@link #leadingSubtrees} cover: whole subtrees, and at least
   * seven eighths. Each further subtree would take as much room, and save half as much work at
   * best.
   */
  public static int leading(int realisations) {
    int covered = 0;
    while (8L * covered < 7L * realisations) {
      int rest = realisations - covered;
      covered += rest < LEAF ? rest : Integer.highestOneBit(rest);
    }
    return covered;
  }

  /** The {@link #subtrees} that the tree had after {@link #leading} of its realisations. */
  public Subtree[] leadingSubtrees() {
    int covered = leading(end());
    return Stream.of(subtrees()).filter(own -> own.end() <= covered).toArray(Subtree[]::new);
  }

  /** All that the tree holds. They change with it, so store them at once. */
  public Subtree[] subtrees() {
    mergeLast();
    return subtrees.toArray(Subtree[]::new);
  }

  /** Adds the {@link #subtrees} of the realisations that come next, from realisation 0 on. */
  public void append(Subtree[] stored) {
    for (Subtree subtree : stored) {
      if (subtree.from != end()) {
        throw new IllegalStateException("a stored summary does not begin at realisation " + end());
      }
      subtrees.add(subtree);
      mergeLast();
    }
  }

  /** The number of the realisation that comes next. */
  public int end() {
    return subtrees.isEmpty() ? 0 : subtrees.get(subtrees.size() - 1).end();
  }
}
