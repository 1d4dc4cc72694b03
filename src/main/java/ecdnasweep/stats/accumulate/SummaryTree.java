package ecdnasweep.stats.accumulate;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Summaries of consecutive realisations, merged in one fixed order: one by one within each leaf of
 * {@link #LEAF}, then in aligned pairs. Floating-point addition is not associative, and this is
 * what makes every bit of a result the same however its realisations were shared out.
 */
public final class SummaryTree {
  public static final int LEAF = 32;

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

  private final Types types;
  private final Recording recording;

  /** The subtrees that cannot be merged yet. */
  private final List<Node> nodes = new ArrayList<>();

  public SummaryTree(Types types, Recording recording) {
    this.types = types;
    this.recording = recording;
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

    PointSummary summary = new PointSummary(types, recording);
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

  public byte[] toBytes() {
    mergeLast();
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
        nodes.add(new Node(expected, in.readInt(), new PointSummary(types, recording).read(in)));
        mergeLast();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
