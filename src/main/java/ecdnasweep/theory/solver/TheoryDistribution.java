package ecdnasweep.theory.solver;

import ecdnasweep.model.Subpopulation;
import java.util.stream.IntStream;

/** The expected share of a subpopulation that has each number of copies. */
public final class TheoryDistribution {
  private static final double SMALLEST = 1e-12;

  private final int snapshot;
  private final Subpopulation subpopulation;
  private final Method method;
  private final double[] frequencies;

  TheoryDistribution(
      int snapshot, Subpopulation subpopulation, Method method, double[] frequencies) {
    this.snapshot = snapshot;
    this.subpopulation = subpopulation;
    this.method = method;
    this.frequencies = frequencies;
  }

  public int snapshot() {
    return snapshot;
  }

  public Subpopulation subpopulation() {
    return subpopulation;
  }

  public Method method() {
    return method;
  }

  /** The copy numbers that are frequent enough to list, rising. */
  public int[] copies() {
    return IntStream.range(0, frequencies.length).filter(k -> frequencies[k] >= SMALLEST).toArray();
  }

  public double frequency(int copies) {
    return copies < frequencies.length ? frequencies[copies] : 0;
  }
}
