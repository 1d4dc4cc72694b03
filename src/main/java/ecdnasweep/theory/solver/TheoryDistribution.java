package ecdnasweep.theory.solver;

import ecdnasweep.model.Subpopulation;
import java.util.stream.IntStream;

/** The expected share of a subpopulation that has each number of copies. */
@SuppressWarnings("ArrayRecordComponent")
public record TheoryDistribution(
    int snapshot, Subpopulation subpopulation, Method method, double[] frequencies) {
  private static final double SMALLEST = 1e-12;

  /** The copy numbers that are frequent enough to list, rising. */
  public int[] copies() {
    return IntStream.range(0, frequencies.length).filter(k -> frequencies[k] >= SMALLEST).toArray();
  }

  public double frequency(int copies) {
    return copies < frequencies.length ? frequencies[copies] : 0;
  }
}
