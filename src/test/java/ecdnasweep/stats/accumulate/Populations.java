package ecdnasweep.stats.accumulate;

import ecdnasweep.engine.individual.cells.HeldCells;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Population;
import ecdnasweep.stats.measure.Measure;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Made-up populations, and their statistics straight from the definitions. */
final class Populations {
  record Cell(int yellow, int red) {
    double copies() {
      return yellow + red;
    }
  }

  private Populations() {}

  /** Sizes and copy numbers lie on both sides of every limit that a fast path has. */
  static List<Cell> random(SplittableRandom random) {
    int size = pick(random, 0, 1, 2, 63, 129, 1100);
    int yellows = pick(random, 1, 3, 128, 130, 2048, 2050, 17_000, 5_000_000);
    int reds = pick(random, 1, 1, 3, 128, 130, 17_000);
    boolean crowded = random.nextInt(4) == 0;
    return Stream.generate(
            () ->
                crowded
                    ? new Cell(yellows - 1, reds - 1)
                    : new Cell(copies(random, yellows), copies(random, reds)))
        .limit(size)
        .toList();
  }

  private static int pick(SplittableRandom random, int... values) {
    return values[random.nextInt(values.length)];
  }

  private static int copies(SplittableRandom random, int bound) {
    return random.nextInt(3) == 0 ? 0 : random.nextInt(bound);
  }

  /** In the packed array under either hint, or in plain groups. */
  static Population held(List<Cell> population, int way) {
    List<int[]> pairs =
        population.stream().map(cell -> new int[] {cell.yellow(), cell.red()}).toList();
    CellGroups groups = new CellGroups(2);
    pairs.forEach(pair -> groups.add(pair, 1));
    return way == 2 ? groups : HeldCells.of(pairs, way == 1);
  }

  static List<Cell> within(List<Cell> all, Subpopulation subpopulation) {
    return all.stream()
        .filter(
            cell ->
                subpopulation.contains(
                    Integer.signum(cell.yellow()) + 2 * Integer.signum(cell.red())))
        .toList();
  }

  static double value(List<Cell> all, Measure measure) {
    List<Cell> group = within(all, measure.subpopulation());
    double size = all.size();
    return switch (measure.statistic()) {
      case COUNT -> group.size();
      case FRACTION -> group.size() / size;
      case WEIGHTED_M1 -> sum(group, Cell::copies) / size;
      case WEIGHTED_M2 -> sum(group, cell -> cell.copies() * cell.copies()) / size;
      case MEAN_COPIES -> sum(group, Cell::copies) / group.size();
      case VAR_COPIES -> covariance(group, Cell::copies, Cell::copies);
      case MEAN -> sum(all, measure.type() == 0 ? Cell::yellow : Cell::red) / size;
      case CORRELATION ->
          covariance(all, Cell::yellow, Cell::red)
              / Math.sqrt(
                  covariance(all, Cell::yellow, Cell::yellow)
                      * covariance(all, Cell::red, Cell::red));
      case SHANNON ->
          Subpopulation.partition(Types.PAPER).stream()
              .mapToDouble(kind -> within(all, kind).size() / size)
              .map(share -> share == 0 ? 0 : -share * Math.log(share))
              .sum();
      case REACHED -> Math.signum(size);
      case STALLED -> 0;
      case GROWN, STANDS_FOR -> Double.NaN;
      case ELAPSED -> throw new IllegalArgumentException("cells do not tell the time");
    };
  }

  private static double sum(List<Cell> cells, ToDoubleFunction<Cell> term) {
    return cells.stream().mapToDouble(term).sum();
  }

  private static double covariance(
      List<Cell> cells, ToDoubleFunction<Cell> x, ToDoubleFunction<Cell> y) {
    double meanX = sum(cells, x) / cells.size();
    double meanY = sum(cells, y) / cells.size();
    return sum(cells, cell -> (x.applyAsDouble(cell) - meanX) * (y.applyAsDouble(cell) - meanY))
        / cells.size();
  }
}
