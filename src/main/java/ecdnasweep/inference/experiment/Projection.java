package ecdnasweep.inference.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A direction along which cells are compared: the sum of all columns, one column, or the difference
 * of two.
 *
 * @param plus -1 for the sum
 * @param minus -1 for none
 * @param length of the direction's vector
 */
record Projection(int plus, int minus, double length) {
  /** Counting is quicker than sorting until values are this many times further apart than 1. */
  private static final int SPARSE = 16;

  /** With several columns, the sum and the differences see how the types go together. */
  static List<Projection> all(int columns) {
    List<Projection> all = new ArrayList<>(List.of(new Projection(-1, -1, Math.sqrt(columns))));
    for (int column = 0; columns > 1 && column < columns; column++) {
      all.add(new Projection(column, -1, 1));
    }
    for (int plus = 0; plus < columns; plus++) {
      for (int minus = plus + 1; minus < columns; minus++) {
        all.add(new Projection(plus, minus, Math.sqrt(2)));
      }
    }
    return all;
  }

  /** Of the first so many cells, whose copies are given by column. */
  int[] sorted(int[][] copies, int cells) {
    int[] values = Arrays.copyOf(copies[Math.max(0, plus)], cells);
    for (int column = 1; column < copies.length; column++) {
      int factor = plus < 0 ? 1 : column == minus ? -1 : 0;
      for (int cell = 0; cell < cells && factor != 0; cell++) {
        values[cell] += factor * copies[column][cell];
      }
    }
    int least = Integer.MAX_VALUE;
    int most = Integer.MIN_VALUE;
    for (int value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    if ((most - least) / SPARSE > cells) {
      Arrays.sort(values);
      return values;
    }
    int[] counts = new int[most - least + 1];
    for (int value : values) {
      counts[value - least]++;
    }
    for (int i = 0, filled = 0; i < counts.length; filled += counts[i++]) {
      Arrays.fill(values, filled, filled + counts[i], least + i);
    }
    return values;
  }
}
