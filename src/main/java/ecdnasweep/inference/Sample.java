package ecdnasweep.inference;

import ecdnasweep.job.Counts;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** The copy numbers of as many cells as the data have, in arrays that are used again. */
final class Sample {
  private final int[] yellow;
  private final int[] red;

  Sample(int size) {
    yellow = new int[size];
    red = new int[size];
  }

  static Sample of(Counts data) {
    Sample sample = new Sample(Math.toIntExact(data.cells()));
    sample.fill(CellGroups.of(data.groups()));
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
  boolean take(Population cells, int minCopies, UniformRandomProvider random) {
    Population picked = cells.sample(size(), minCopies, random);
    if (picked.size() < size()) {
      return false;
    }
    fill(picked);
    return true;
  }

  private void fill(Population cells) {
    int[] filled = {0};
    cells.forEachState(
        (copies, count) -> {
          int end = filled[0] + (int) count;
          Arrays.fill(yellow, filled[0], end, copies[0]);
          Arrays.fill(red, filled[0], end, copies.length > 1 ? copies[1] : 0);
          filled[0] = end;
        });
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
