package ecdnasweep.theory;

import ecdnasweep.store.run.Step;

/**
 * Positive cells that all have the same rates. Their copies then do not affect their fate, so it is
 * enough to count lines of descent by their depth, and to ask the {@link GeneratingFunction} for
 * the rest.
 */
final class DepthTable implements ExpectedCells<DepthTable> {
  private final GeneratingFunction lineage;
  private final double[] lines;
  private final Budget budget;

  DepthTable(GeneratingFunction lineage, Budget budget) {
    this(lineage, new double[] {1}, budget);
  }

  private DepthTable(GeneratingFunction lineage, double[] lines, Budget budget) {
    this.lineage = lineage;
    this.lines = lines;
    this.budget = budget;
  }

  @Override
  public Step<DepthTable> step(UniformisedRates pace, double cutoff) {
    budget.spend(30.0 * Budget.SCALAR * lines.length);
    double division = pace.fastestDivision();
    double staying = pace.staying(division, division - pace.positiveGrowth());
    double daughters = pace.daughters(division);
    double[] next = new double[lines.length + 1];
    double freed = 0;
    for (int depth = 0; depth < lines.length; depth++) {
      next[depth] += staying * lines[depth];
      next[depth + 1] = daughters * lines[depth];
      freed += next[depth + 1] * (lineage.tally(depth + 1).free() - lineage.tally(depth).free());
    }
    return new Step<>(new DepthTable(lineage, next, budget), freed, Sums.ZERO);
  }

  @Override
  public DepthTable times(double factor) {
    return new DepthTable(lineage, Vectors.plus(new double[0], factor, lines), budget);
  }

  @Override
  public DepthTable plus(double weight, DepthTable other) {
    return new DepthTable(lineage, Vectors.plus(lines, weight, other.lines), budget);
  }

  @Override
  public ExpectedSums tally() {
    return lineage.tally(lines);
  }

  @Override
  public double[] profile() {
    return lines;
  }

  @Override
  public Histograms histograms(double[] profile, Budget allowed) {
    return new Inversion(lineage, profile, allowed).histograms();
  }
}
