package ecdnasweep.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.LimitException;
import ecdnasweep.stats.accumulate.SummaryTree;
import java.util.Arrays;

/**
 * The realisations from {@code from} up to {@code to} of a point too large for one chunk. Its state
 * is their summary, or the limit that one of them has passed, and then a byte that tells which.
 */
record PartOfPoint(SweepSettings study, GridPoint point, int from, int to) implements Task {
  private static final byte SUMMARY = 0;
  private static final byte FAILURE = 1;

  @Override
  public double seconds() {
    return (to - from) * point.seconds();
  }

  @Override
  public void run(TaskOutput output) {
    Realiser realiser = new Realiser(study, new SweepRows(study, output::writer), output::progress);
    SummaryTree tree = study.emptyTree();
    try {
      realiser.run(point, tree, from, to);
      output.storeState(marked(tree.toBytes(), SUMMARY));
    } catch (LimitException e) {
      output.storeState(marked(String.valueOf(e.getMessage()).getBytes(UTF_8), FAILURE));
    }
  }

  private static byte[] marked(byte[] content, byte kind) {
    byte[] state = Arrays.copyOf(content, content.length + 1);
    state[content.length] = kind;
    return state;
  }

  /** Adds a part's state to the tree, or throws the part's {@link LimitException} again. */
  static void append(byte[] state, SummaryTree tree) {
    if (state[state.length - 1] == FAILURE) {
      throw new LimitException(new String(state, 0, state.length - 1, UTF_8));
    }
    tree.append(state);
  }
}
