package ecdnasweep.inference;

import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Start;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The copy numbers of as many cells as the data have, in arrays that are used again. */
final class Sample {
  private final int[] yellow;
  private final int[] red;
  private int[] eligible = new int[0];

  Sample(int size) {
    yellow = new int[size];
    red = new int[size];
  }

  static Sample of(Counts data) {
    Sample sample = new Sample(data.cells());
    int filled = 0;
    for (Start.Group group : data.groups()) {
      Arrays.fill(sample.yellow, filled, filled + group.cells(), group.yellow());
      Arrays.fill(sample.red, filled, filled + group.cells(), group.red());
      filled += group.cells();
    }
    return sample;
  }

  int size() {
    return yellow.length;
  }

  int yellow(int cell) {
    return yellow[cell];
  }

  int red(int cell) {
    return red[cell];
  }

  /** Takes random cells with enough copies, each at most once. False if there are too few. */
  boolean take(PackedCells cells, int minCopies, UniformRandomProvider random) {
    if (eligible.length < cells.size()) {
      eligible = new int[cells.size()];
    }
    int count = 0;
    for (int slot = 0; slot < cells.size(); slot++) {
      // Without a branch, which would be mispredicted for cell after cell.
      eligible[count] = slot;
      count += (minCopies - 1 - cells.yellow(slot) - cells.red(slot)) >>> 31;
    }
    if (count < size()) {
      return false;
    }
    for (int i = 0; i < size(); i++) {
      int pick = count == size() ? i : i + random.nextInt(count - i);
      int slot = eligible[pick];
      eligible[pick] = eligible[i];
      yellow[i] = cells.yellow(slot);
      red[i] = cells.red(slot);
    }
    return true;
  }

  /** Takes random cells of another sample, with replacement. */
  void resample(Sample source, UniformRandomProvider random) {
    for (int i = 0; i < size(); i++) {
      int pick = random.nextInt(source.size());
      yellow[i] = source.yellow[pick];
      red[i] = source.red[pick];
    }
  }
}
