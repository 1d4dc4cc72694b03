package ecdnasweep.stats.accumulate;

import ecdnasweep.engine.individual.PackedCells;
import ecdnasweep.model.Subpopulation;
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

  static PackedCells packed(List<Cell> population) {
    PackedCells cells = new PackedCells();
    for (int i = 0; i < population.size(); i++) {
      cells.add(population.get(i).yellow(), population.get(i).red());
      if (i == population.size() / 2) {
        // So some free cells are pooled, and some listed.
        cells.poolFree();
      }
    }
    return cells;
  }

  static List<Cell> within(List<Cell> all, Subpopulation subpopulation) {
    return all.stream().filter(cell -> subpopulation.contains(cell.yellow(), cell.red())).toList();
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
      case MEAN_YELLOW -> sum(all, Cell::yellow) / size;
      case MEAN_RED -> sum(all, Cell::red) / size;
      case CORRELATION ->
          covariance(all, Cell::yellow, Cell::red)
              / Math.sqrt(
                  covariance(all, Cell::yellow, Cell::yellow)
                      * covariance(all, Cell::red, Cell::red));
      case SHANNON ->
          Stream.of(Subpopulation.values())
              .limit(4)
              .mapToDouble(kind -> within(all, kind).size() / size)
              .map(share -> share == 0 ? 0 : -share * Math.log(share))
              .sum();
      case REACHED -> Math.signum(size);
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
