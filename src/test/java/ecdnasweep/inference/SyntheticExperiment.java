package ecdnasweep.inference;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import java.util.List;
import java.util.SplittableRandom;

/**
 * An experiment with four parameters and three samples: a control culture at two sizes, and one
 * under a drug that makes each copy slow a cell down. Its data come from the plain simulator.
 *
 * @param values of {@link #PARAMETERS}
 */
public record SyntheticExperiment(List<Double> values, long seed) {
  public static final List<String> PARAMETERS = List.of("p_y", "s_y", "detection", "drug_cost");

  private static final String FIXED =
      "start.counts = [[0, 0, 30], [4, 0, 30]], s_r = s_y, p_r = p_y";
  private static final int CELLS = 150;
  private static final int EARLY = 300;
  private static final int LATE = 1000;

  /** With values from the priors. */
  static SyntheticExperiment drawn(int number) {
    SplittableRandom random = new SplittableRandom(number);
    return new SyntheticExperiment(
        List.of(
            0.001 * Math.pow(500, random.nextDouble()),
            1 + 2 * random.nextDouble(),
            0.2 + 0.8 * random.nextDouble(),
            0.5 * random.nextDouble()),
        number);
  }

  public FitJob job(String... settings) {
    String control =
        "%s, p_y = %s, s_y = %s, detection = %s"
            .formatted(FIXED, values.get(0), values.get(1), values.get(2));
    List<String> untreated = Fits.synthetic(control, List.of(EARLY, LATE), CELLS, true, 2 * seed);
    String treated =
        Fits.synthetic(control + ", cost = " + values.get(3), LATE, CELLS, true, 2 * seed + 1);
    return Jobs.fit(
        """
        seed = %d, stop.cells = %d
        grid {
          %s
          p_y.log_uniform = [0.001, 0.5], s_y.uniform = [1, 3], detection.uniform = [0.2, 1]
        }
        fit {
          data = [
            { culture = control, at = %d, counts = %s }
            { culture = control, counts = %s }
            { culture = drug, counts = %s }
          ]
          cultures.drug.cost.uniform = [0, 0.5]
        }
        """
            .formatted(seed, LATE, FIXED, EARLY, untreated.get(0), untreated.get(1), treated),
        settings);
  }
}
