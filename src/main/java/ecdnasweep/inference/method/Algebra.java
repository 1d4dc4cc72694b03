package ecdnasweep.inference.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The inner loops of the methods. They add multiples of whole rows, which the compiler vectorises
 * without changing the order of any sum; a library's matrices check every index.
 */
public final class Algebra {
  private Algebra() {}

  static void add(double[] sum, double factor, double[] row) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }

  /** The sum of the rows, each times its factor. */
  static double[] combine(double[] factors, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int row = 0; row < factors.length; row++) {
      add(sum, factors[row], rows[row]);
    }
    return sum;
  }

  public static double[] minus(double[] first, double[] second) {
    double[] difference = first.clone();
    add(difference, -1, second);
    return difference;
  }

  static double square(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value * value;
    }
    return sum;
  }

  /** The transpose of {@code left} times {@code right}. */
  static double[][] cross(double[][] left, double[][] right) {
    double[][] product = new double[left[0].length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      for (int i = 0; i < product.length; i++) {
        add(product[i], left[row][i], right[row]);
      }
    }
    return product;
  }

  public static double[] mean(double[][] rows) {
    return combine(vector(rows.length, row -> 1.0 / rows.length), rows);
  }

  /** The mean outer product of the rows' differences from a centre. */
  public static double[][] scatter(double[][] rows, double[] centre) {
    double[][] scaled = rows(rows.length, row -> new double[centre.length]);
    for (int row = 0; row < rows.length; row++) {
      add(scaled[row], 1 / Math.sqrt(rows.length), minus(rows[row], centre));
    }
    return cross(scaled, scaled);
  }

  public static double[] vector(int length, IntToDoubleFunction value) {
    double[] vector = new double[length];
    Arrays.setAll(vector, value);
    return vector;
  }

  static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return rows(rows.length, row -> change.apply(rows[row]));
  }

  /** At most so many of the items, at even steps. */
  static <T> List<T> thinned(List<T> all, int most) {
    int count = Math.min(all.size(), most);
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** The indices of the values, from the least value up. */
  static int[] order(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Kish's size: so many draws of equal weight would be as informative. */
  public static double effectiveSize(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum == 0 ? 0 : sum * sum / square(weights);
  }

  /** Systematic resampling: indices at even steps through the weights, from a share of a step. */
  public static int[] resample(double[] weights, int count, double start) {
    double step = Arrays.stream(weights).sum() / count;
    double left = step * start;
    int[] picked = new int[count];
    int index = 0;
    for (int i = 0; i < count; i++, left += step) {
      while (index < weights.length - 1 && left >= weights[index]) {
        left -= weights[index++];
      }
      picked[i] = index;
    }
    return picked;
  }
}
