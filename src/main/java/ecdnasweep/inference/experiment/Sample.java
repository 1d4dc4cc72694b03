package ecdnasweep.inference.experiment;

import ecdnasweep.job.Counts;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The counted copies of as many cells as the data have, in arrays that are used again. A column is
 * a type that was counted, or the sum of all types.
 */
public final class Sample {
  private final int[][] copies;

  /** For each type, the column that its copies count towards; -1 for none. */
  private final int[] columnOfType;

  private Sample(int[] columnOfType, int size) {
    this.columnOfType = columnOfType;
    copies = new int[Arrays.stream(columnOfType).max().orElseThrow() + 1][size];
  }

  public static Sample of(Counts data, Types types) {
    int counted = data.countedTypes();
    int[] columns = new int[types.count()];
    if (!data.isTotal()) {
      Arrays.setAll(
          columns,
          type -> (counted >> type & 1) == 0 ? -1 : Integer.bitCount(counted & ((1 << type) - 1)));
    }
    Sample sample = new Sample(columns, Math.toIntExact(data.cells()));
    sample.fill(CellGroups.of(data.groups()));
    return sample;
  }

  /** Room for other cells, counted in the same way. */
  public Sample blank() {
    return new Sample(columnOfType, size());
  }

  public int size() {
    return copies[0].length;
  }

  public int columns() {
    return copies.length;
  }

  /** The first type that counts towards a column. */
  public int type(int column) {
    return Arrays.stream(columnOfType).boxed().toList().indexOf(column);
  }

  public int copies(int column, int cell) {
    return copies[column][cell];
  }

  /** Over all columns. */
  public int total(int cell) {
    int total = 0;
    for (int[] column : copies) {
      total += column[cell];
    }
    return total;
  }

  boolean countsEveryType() {
    return Arrays.stream(columnOfType).allMatch(column -> column >= 0);
  }

  /** How many of a cell's copies would be counted. */
  int counted(int[] state) {
    int total = 0;
    for (int type = 0; type < state.length; type++) {
      total += columnOfType[type] < 0 ? 0 : state[type];
    }
    return total;
  }

  /** Takes exactly {@link #size} cells. */
  void fill(Population cells) {
    for (int[] column : copies) {
      Arrays.fill(column, 0);
    }
    int[] filled = {0};
    cells.forEachState(
        (state, count) -> {
          for (long end = filled[0] + count; filled[0] < end; filled[0]++) {
            for (int type = 0; type < state.length; type++) {
              if (columnOfType[type] >= 0) {
                copies[columnOfType[type]][filled[0]] += state[type];
              }
            }
          }
        });
  }

  /** Takes random cells of another sample, with replacement. */
  void resample(Sample source, UniformRandomProvider random) {
    for (int cell = 0; cell < size(); cell++) {
      int pick = random.nextInt(source.size());
      for (int column = 0; column < copies.length; column++) {
        copies[column][cell] = source.copies[column][pick];
      }
    }
  }
}
