package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Summaries of consecutive realisations, merged in one fixed order: one by one within each leaf of
 * {@link #LEAF}, then in aligned pairs. Floating-point addition is not associative, and this is
 * what makes every bit of a result the same however its realisations were shared out.
 */
public final class SummaryTree {
  public static final int LEAF = 32;

  /** Raise it when a {@link Tally} is stored otherwise, or holds other sums. */
  private static final int LAYOUT = 1;

  /** The summary of so many realisations, from this one on. */
  private record Subtree(int from, int size, PointSummary summary) {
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

  /** Begins the stored form. It differs in a release that has another layout or other measures. */
  private final int mark;

  /** Those that cannot be merged yet. */
  private final List<Subtree> subtrees = new ArrayList<>();

  public SummaryTree(Types types, Recording recording, boolean withQuantiles) {
    empty = () -> new PointSummary(types, recording, withQuantiles);
    mark = LAYOUT + Measures.of(types).all().stream().map(Measure::labels).toList().hashCode();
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

  /** The mean that {@link #finish} would give now. It leaves the tree open. */
  public Estimate estimate(int snapshot, Measure measure) {
    Accumulator later = new Accumulator(1, 1);
    for (int i = subtrees.size() - 1; i >= 0; i--) {
      Accumulator own = subtrees.get(i).summary.valuesOf(snapshot, measure);
      own.merge(later);
      later = own;
    }
    return later.estimate();
  }

  /**
   * How many of so many realisations are worth keeping for an extension: whole subtrees, and at
   * least seven eighths. Each further subtree would take as much room, and save half as much work
   * at best.
   */
  public static int leading(int realisations) {
    int covered = 0;
    while (8L * covered < 7L * realisations) {
      int rest = realisations - covered;
      covered += rest < LEAF ? rest : Integer.highestOneBit(rest);
    }
    return covered;
  }

  /** The stored form of the subtrees up to {@link #end}, or up to {@link #leading} of that. */
  public byte[] toBytes(int upTo) {
    mergeLast();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(mark);
      for (Subtree subtree : subtrees.stream().filter(own -> own.end() <= upTo).toList()) {
        out.writeInt(subtree.from);
        out.writeInt(subtree.size);
        for (Tally tally : subtree.summary.tallies) {
          tally.write(out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Adds the stored form of the realisations that come next, up to {@code to}. Any other bytes add
   * nothing, as {@link #end} then shows.
   */
  public void append(byte[] stored, int to) {
    List<Subtree> read = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(stored);
    try {
      if (in.getInt() != mark) {
        return;
      }
      for (int from = end(); from < to; from = read.get(read.size() - 1).end()) {
        Subtree subtree = new Subtree(in.getInt(), in.getInt(), empty.get());
        if (subtree.from != from || subtree.size < 1 || subtree.size > to - from) {
          return;
        }
        subtree.summary.tallies.forEach(tally -> tally.read(in));
        read.add(subtree);
      }
    } catch (BufferUnderflowException | ArithmeticException noSummary) {
      return;
    }
    if (!in.hasRemaining()) {
      for (Subtree subtree : read) {
        subtrees.add(subtree);
        mergeLast();
      }
    }
  }

  /** The number of the realisation that comes next. */
  public int end() {
    return subtrees.isEmpty() ? 0 : subtrees.get(subtrees.size() - 1).end();
  }
}
