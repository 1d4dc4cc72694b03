package ecdnasweep.engine.individual.lineage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * Writes a family tree in the Newick format, with no recursion, since a tree may be as deep as it
 * has leaves. Times are rounded before they are subtracted, so all leaves are equally far from time
 * 0 to the last digit.
 */
public final class Newick {
  /** Of the tree's height. */
  private static final int DIGITS = 12;

  private static final int NONE = Lineages.NONE;

  private final Lineages tree;
  private final int[] origins;
  private final double now;

  /** Lengths are written as whole numbers of 10^-decimals. */
  private final int decimals;

  private final long height;
  private final StringBuilder text = new StringBuilder();

  private Newick(Lineages tree, int[] origins, double now, double timeScale) {
    this.tree = tree;
    this.origins = origins;
    this.now = now;
    BigDecimal exact = new BigDecimal(now / timeScale, new MathContext(DIGITS));
    decimals = exact.scale() + DIGITS - exact.precision();
    height = exact.scaleByPowerOfTen(decimals).longValue();
  }

  /**
   * Empty if there are no leaves.
   *
   * @param origins the node of each leaf, whose name is its index
   * @param timeScale the model's time in one unit of a branch's length
   */
  public static String of(Lineages tree, int[] origins, double now, double timeScale) {
    return origins.length == 0 ? "" : new Newick(tree, origins, now, timeScale).write();
  }

  /** Forks keep their numbers, of which the topmost is 0. Leaves follow them. */
  private String write() {
    int forks = tree.nodes();
    int[] firstChild = new int[forks];
    int[] nextSibling = new int[forks + origins.length];
    Arrays.fill(firstChild, NONE);
    nextSibling[0] = NONE;
    for (int node = nextSibling.length - 1; node > 0; node--) {
      nextSibling[node] = firstChild[parent(node)];
      firstChild[parent(node)] = node;
    }
    int node = 0;
    while (true) {
      for (; node < forks; node = firstChild[node]) {
        text.append('(');
      }
      text.append(node - forks);
      writeLength(node);
      while (nextSibling[node] == NONE) {
        node = parent(node);
        if (node == NONE) {
          return text.append(';').toString();
        }
        text.append(')');
        writeLength(node);
      }
      text.append(',');
      node = nextSibling[node];
    }
  }

  private int parent(int node) {
    return node < tree.nodes() ? tree.parent(node) : origins[node - tree.nodes()];
  }

  private long time(int node) {
    if (node == NONE || now == 0) {
      return 0;
    }
    return node < tree.nodes() ? Math.round(Math.min(1, tree.time(node) / now) * height) : height;
  }

  private void writeLength(int node) {
    long length = time(node) - time(parent(node));
    text.append(':');
    text.append(BigDecimal.valueOf(length, decimals).stripTrailingZeros().toPlainString());
  }
}
