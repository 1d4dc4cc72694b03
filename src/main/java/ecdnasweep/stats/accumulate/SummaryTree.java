package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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

  private record Node(int from, int size, PointSummary summary) {
    int end() {
      return from + size;
    }

    boolean isOpenLeaf() {
      return from % LEAF == 0 && size < LEAF;
    }

    boolean takes(Node next) {
      return isOpenLeaf() || (size >= LEAF && next.size == size && from / size % 2 == 0);
    }
  }

  private final Supplier<PointSummary> empty;

  /** The subtrees that cannot be merged yet. */
  private final List<Node> nodes = new ArrayList<>();

  public SummaryTree(Types types, Recording recording) {
    this(types, recording, false);
  }

  public SummaryTree(Types types, Recording recording, boolean withQuantiles) {
    empty = () -> new PointSummary(types, recording, withQuantiles);
  }

  /** The summary to which the next realisation is to be added. */
  public PointSummary next(int realisation) {
    mergeLast();
    int last = nodes.size() - 1;
    if (last >= 0 && nodes.get(last).isOpenLeaf()) {
      Node leaf = nodes.get(last);
      nodes.set(last, new Node(leaf.from, leaf.size + 1, leaf.summary));
      return leaf.summary;
    }

    PointSummary summary = empty.get();
    nodes.add(new Node(realisation, 1, summary));
    return summary;
  }

  private void mergeLast() {
    while (nodes.size() > 1 && nodes.get(nodes.size() - 2).takes(nodes.get(nodes.size() - 1))) {
      joinLastTwo();
    }
  }

  private void joinLastTwo() {
    Node right = nodes.remove(nodes.size() - 1);
    Node left = nodes.remove(nodes.size() - 1);
    left.summary.merge(right.summary);
    nodes.add(new Node(left.from, left.size + right.size, left.summary));
  }

  /** The summary of a tree that has all realisations. */
  public PointSummary finish() {
    while (nodes.size() > 1) {
      joinLastTwo();
    }
    return nodes.get(0).summary;
  }

  /**
   * The count, mean and sum of squared deviations of one measure so far. It leaves the tree open,
   * and agrees with {@link #finish} but for rounding. Subtrees are combined as by Chan, Golub and
   * LeVeque.
   */
  public Spread spread(int snapshot, Measure measure) {
    mergeLast();
    Spread all = new Spread(0, 0, 0);
    for (Node node : nodes) {
      Estimate part = node.summary.estimate(snapshot, measure);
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
   * How many of so many realisations {@link #leadingBytes} covers: whole subtrees, and at least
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

  /** The {@link #toBytes} that the tree had after {@link #leading} of its realisations. */
  public byte[] leadingBytes() {
    mergeLast();
    int covered = leading(nodes.get(nodes.size() - 1).end());
    return bytesOf(nodes.stream().filter(node -> node.end() <= covered).toList());
  }

  public byte[] toBytes() {
    mergeLast();
    return bytesOf(nodes);
  }

  private static byte[] bytesOf(List<Node> nodes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(nodes.size());
      for (Node node : nodes) {
        out.writeInt(node.from);
        out.writeInt(node.size);
        node.summary.write(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Adds the {@link #toBytes} of the realisations that come next, from realisation 0 on. */
  public void append(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      for (int left = in.readInt(); left > 0; left--) {
        int expected = nodes.isEmpty() ? 0 : nodes.get(nodes.size() - 1).end();
        if (in.readInt() != expected) {
          throw new IOException("a stored summary does not begin at realisation " + expected);
        }
        nodes.add(new Node(expected, in.readInt(), empty.get().read(in)));
        mergeLast();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
