package ecdnasweep.inference.experiment;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far the samples of a draw are from those of the data. With one sample it is that one's
 * distance, in copies. With several, each distance is divided by the {@link Distance#scale} of its
 * sampling noise, so that many copies carry no more weight than few, and the result is the root
 * mean square of these. It is the same in every round, so each tolerance lies within the last.
 */
public final class JointDistance {
  /** The indices of the samples that are not held out. */
  private final int[] fitted;

  private final Distance[] distances;
  private final double[] scales;

  public JointDistance(FitJob job) {
    List<FitSample> samples = job.samples();
    fitted = IntStream.range(0, samples.size()).filter(i -> !samples.get(i).heldOut()).toArray();
    distances =
        Arrays.stream(fitted)
            .mapToObj(i -> new Distance(Sample.of(samples.get(i).data(), job.types())))
            .toArray(Distance[]::new);
    scales = Arrays.stream(distances).mapToDouble(Distance::scale).toArray();
  }

  /** For each sample that is not held out, its distance in copies. */
  public List<Double> parts(Experiment experiment) {
    return IntStream.range(0, fitted.length)
        .mapToObj(i -> distances[i].to(experiment.sample(fitted[i]).orElseThrow()))
        .toList();
  }

  public double of(List<Double> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double squares = 0;
    for (int i = 0; i < scales.length; i++) {
      double scaled = parts.get(i) / scales[i];
      squares += scaled * scaled;
    }
    return Math.sqrt(squares / scales.length);
  }
}
