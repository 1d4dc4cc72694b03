package ecdnasweep.inference.experiment;

import ecdnasweep.inference.experiment.DrawLayout.Slot;
import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitData;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The copies of single cells, exact or in ranges. A column is a type that was counted, or the sum
 * of all types.
 */
final class CountedCells implements Observation {
  /** A draw also describes so many times the cells, which shows what it would give on average. */
  private static final int LARGER = 8;

  private static final int LARGEST = 20_000;
  private static final int MOST_BINS = 40;

  private final FitData.Cells data;
  private final Types types;

  /** For each column, the type whose name and ranges it has. */
  private final int[] typeOfColumn;

  private final List<Projection> projections;

  /** By column and cell. */
  private final int[][] copies;

  /** Along each projection, once it is needed. */
  private final int[] @Nullable [] sorted;

  CountedCells(FitData.Cells data, Types types) {
    this.data = data;
    this.types = types;
    Counts counts = data.counts();
    typeOfColumn =
        counts.isTotal()
            ? new int[] {0}
            : IntStream.range(0, types.count()).filter(counts::isCounted).toArray();
    projections = Projection.all(typeOfColumn.length);
    copies = columns(data.isPlanned() ? new CellGroups(1) : CellGroups.of(counts.groups()));
    sorted = new int[projections.size()][];
  }

  private CountedCells(CountedCells like, int[][] copies) {
    data = like.data;
    types = like.types;
    typeOfColumn = like.typeOfColumn;
    projections = like.projections;
    this.copies = copies;
    sorted = new int[projections.size()][];
  }

  private int[][] columns(Population cells) {
    int[][] columns = new int[typeOfColumn.length][(int) cells.size()];
    Counts counts = data.counts();
    int[] filled = {0};
    cells.forEachState(
        (state, count) -> {
          for (int column = 0; column < columns.length; column++) {
            int type = typeOfColumn[column];
            int seen =
                counts.binned(type, counts.isTotal() ? Population.total(state) : state[type]);
            Arrays.fill(columns[column], filled[0], filled[0] + (int) count, seen);
          }
          filled[0] += (int) count;
        });
    return columns;
  }

  /** At least {@code needed} cells if the flask has them, and the first so many are at random. */
  private int[][] look(Flask flask, int needed, int wanted) {
    int counted = data.counts().isTotal() ? -1 : data.counts().countedTypes();
    int[][] seen = columns(flask.sample(needed, wanted, data.minCopies(), counted));
    int cells = seen[0].length;
    for (int cell = 0; cell < Math.min(needed, cells); cell++) {
      int other = cell + flask.random().nextInt(cells - cell);
      for (int[] column : seen) {
        int own = column[cell];
        column[cell] = column[other];
        column[other] = own;
      }
    }
    return seen;
  }

  @Override
  public @Nullable Observation take(Flask flask) {
    int[][] seen = look(flask, data.cells(), data.cells());
    return seen[0].length < data.cells() ? null : new CountedCells(this, seen);
  }

  /** Its quantities: the sum of the columns, and each of them if there are several. */
  private List<Projection> quantities() {
    return projections.subList(0, copies.length == 1 ? 1 : 1 + copies.length);
  }

  private List<Projection> pairs() {
    return projections.subList(quantities().size(), projections.size());
  }

  private int width() {
    return quantities().size() * CopyShape.WIDTH + 2 * pairs().size();
  }

  @Override
  public int width(List<Integer> sizes) {
    return (1 + sizes.size()) * width();
  }

  @Override
  public boolean record(Flask flask, Slot slot, float[] stored) {
    List<Integer> sizes = slot.sizes();
    int largest = sizes.get(0);
    int[][] seen = look(flask, largest, Math.max(largest, Math.min(LARGEST, LARGER * largest)));
    for (int rung = 0; rung <= sizes.size(); rung++) {
      int cells = rung == 0 ? seen[0].length : sizes.get(rung - 1);
      double[] values =
          (cells > 0 && cells <= seen[0].length) ? describe(seen, cells) : new double[0];
      for (int i = 0; i < values.length; i++) {
        stored[slot.at() + rung * values.length + i] = (float) values[i];
      }
    }
    return seen[0].length >= largest;
  }

  /**
   * A smaller stored sample is part of the next larger one, so their difference is noise that is
   * independent of the larger, with a variance in step with 1/small - 1/large. A part of that
   * difference gives the noise of any size between the two.
   */
  @Override
  public double[][] recall(
      Slot slot, float[] stored, double[] drawn, UniformRandomProvider random) {
    List<Integer> sizes = slot.sizes();
    int below = 0;
    while (sizes.get(below) > data.cells()) {
      below++;
    }
    int above = sizes.get(below) == data.cells() ? below : below - 1;
    double large = 1.0 / sizes.get(above);
    double part =
        above == below
            ? 0
            : Math.sqrt((1.0 / data.cells() - large) / (1.0 / sizes.get(below) - large));
    int width = width();
    double[][] values = new double[2][width];
    for (int i = 0; i < width; i++) {
      double larger = stored[slot.at() + (1 + above) * width + i];
      values[0][i] = stored[slot.at() + i];
      values[1][i] = larger + part * (stored[slot.at() + (1 + below) * width + i] - larger);
    }
    return values;
  }

  @Override
  public List<Feature> features(int most) {
    List<Feature> features = new ArrayList<>();
    int orders = Math.max(2, most / quantities().size() - 1);
    for (int i = 0; i < quantities().size(); i++) {
      // Beside its parts, the sum adds only how they go together.
      int own = (i == 0 && copies.length > 1) ? 2 : orders;
      features.addAll(CopyShape.features(name(i), sorted(i), i > 0 || data.minCopies() == 0, own));
    }
    Noise noise = new Noise(0, 0, 0.02 / Math.sqrt(data.cells()));
    for (Projection pair : pairs()) {
      String name = "correlation of " + name(1 + pair.plus()) + " and " + name(1 + pair.minus());
      features.add(Feature.onlyChecked(name, value -> value, noise));
      features.add(
          new Feature(
              name + ", in roots", x -> x, noise, /* fitted= */ true, /* checked= */ false));
    }
    return features;
  }

  private String name(int quantity) {
    return quantity == 0 ? "copies" : types.name(typeOfColumn[quantity - 1]);
  }

  @Override
  public double[] values() {
    return describe(copies, data.cells());
  }

  private double[] describe(int[][] columns, int cells) {
    double[] values = new double[width()];
    int at = 0;
    for (Projection quantity : quantities()) {
      CopyShape.describe(quantity.sorted(columns, cells), values, at);
      at += CopyShape.WIDTH;
    }
    for (Projection pair : pairs()) {
      int[] first = columns[pair.plus()];
      int[] second = columns[pair.minus()];
      values[at++] = correlation(cells, i -> first[i], i -> second[i]);
      values[at++] = correlation(cells, i -> Math.sqrt(first[i]), i -> Math.sqrt(second[i]));
    }
    return values;
  }

  /** Pearson's; 0 where one of the two does not vary. */
  private static double correlation(
      int cells, IntToDoubleFunction first, IntToDoubleFunction second) {
    double[] sums = new double[5];
    double originX = first.applyAsDouble(0);
    double originY = second.applyAsDouble(0);
    for (int cell = 0; cell < cells; cell++) {
      double x = first.applyAsDouble(cell) - originX;
      double y = second.applyAsDouble(cell) - originY;
      sums[0] += x;
      sums[1] += y;
      sums[2] += x * x;
      sums[3] += y * y;
      sums[4] += x * y;
    }
    double spreads = (cells * sums[2] - sums[0] * sums[0]) * (cells * sums[3] - sums[1] * sums[1]);
    return spreads > 0 ? (cells * sums[4] - sums[0] * sums[1]) / Math.sqrt(spreads) : 0;
  }

  private int[] sorted(int projection) {
    int[] known = sorted[projection];
    if (known == null) {
      known = projections.get(projection).sorted(copies, data.cells());
      sorted[projection] = known;
    }
    return known;
  }

  /**
   * The sliced Wasserstein-1 distance, in copies: the mean gap between the two sorted samples, on
   * average over the unit vectors of the projections.
   */
  @Override
  public double distanceTo(Observation other) {
    double total = 0;
    for (int i = 0; i < projections.size(); i++) {
      int[] own = sorted(i);
      int[] others = ((CountedCells) other).sorted(i);
      long gaps = 0;
      for (int cell = 0; cell < own.length; cell++) {
        gaps += Math.abs(own[cell] - others[cell]);
      }
      total += gaps / projections.get(i).length();
    }
    return total / projections.size() / data.cells();
  }

  @Override
  public Observation resample(double[] drawn, UniformRandomProvider random) {
    int[][] picked = new int[copies.length][data.cells()];
    for (int cell = 0; cell < data.cells(); cell++) {
      int pick = random.nextInt(data.cells());
      for (int column = 0; column < copies.length; column++) {
        picked[column][cell] = copies[column][pick];
      }
    }
    return new CountedCells(this, picked);
  }

  /**
   * Where a share F of n cells has at most k copies, two resamples differ in that share by 2 sqrt(F
   * (1 - F) / (pi n)) on average, and the distance is the sum of this over k. Cells that are all
   * alike are given the noise of a spread of half a copy.
   */
  @Override
  public double noise(double[] drawn) {
    int cells = data.cells();
    double total = 0;
    for (int i = 0; i < projections.size(); i++) {
      int[] own = sorted(i);
      for (int below = 1; below < cells; below++) {
        double share = (double) below / cells;
        int step = own[below] - own[below - 1];
        total += step * Math.sqrt(share * (1 - share)) / projections.get(i).length();
      }
    }
    return 2 * Math.max(total / projections.size(), 0.5) / Math.sqrt(Math.PI * cells);
  }

  @Override
  public List<Bin> histogram(Observation other) {
    List<Bin> bins = new ArrayList<>();
    for (int i = 0; i < quantities().size(); i++) {
      int[] edges = edges(i);
      int[] others = ((CountedCells) other).sorted(i);
      for (int bin = 0, passed = 0; bin < edges.length; bin++) {
        int to = bin + 1 < edges.length ? edges[bin + 1] - 1 : Integer.MAX_VALUE;
        int before = passed;
        while (passed < others.length && others[passed] <= to) {
          passed++;
        }
        bins.add(new Bin(name(i), edges[bin], to, (double) (passed - before) / others.length));
      }
    }
    return bins;
  }

  /** Where each bin of a quantity begins. They are of one width, but cut no range. */
  private int[] edges(int quantity) {
    int first = quantity == 0 ? data.minCopies() : 0;
    int most = Math.max(first, sorted(quantity)[data.cells() - 1]);
    int width = (most - first) / MOST_BINS + 1;
    int type = (copies.length > 1 && quantity == 0) ? -1 : typeOfColumn[Math.max(0, quantity - 1)];
    TreeSet<Integer> edges = new TreeSet<>();
    for (int edge = first; edge <= most + width; edge += width) {
      edges.add(type < 0 ? edge : data.counts().binned(type, edge));
    }
    for (Counts.Bin range : data.counts().bins()) {
      if (range.type() == type) {
        edges.add(range.low());
        edges.add(range.high() == Integer.MAX_VALUE ? range.low() : range.high() + 1);
      }
    }
    return edges.stream().mapToInt(Integer::intValue).toArray();
  }
}
