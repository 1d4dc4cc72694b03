package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of one parameter, given its model; {@code low} and {@code high} hold its central
 * 95%. The ends of the prior are NaN for a {@code let} that follows from others.
 */
public record PosteriorEstimate(
    String model,
    String parameter,
    double median,
    double mean,
    double low,
    double high,
    double priorLow,
    double priorHigh) {

  public PosteriorEstimate {
    model = Objects.requireNonNullElse(model, FitModel.UNNAMED);
  }

  static PosteriorEstimate of(
      String model, String parameter, @Nullable Prior prior, double[] values, double[] weights) {
    OrderStatistics ranked = new OrderStatistics(values, weights);
    double sum = IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum();
    return new PosteriorEstimate(
        model,
        parameter,
        ranked.median(),
        sum / Arrays.stream(weights).sum(),
        ranked.low(),
        ranked.high(),
        prior == null ? Double.NaN : prior.low(),
        prior == null ? Double.NaN : prior.high());
  }

  /** Empty if the parameter follows from others. */
  public Optional<Prior> prior(FitJob job) {
    return job.models().get(job.model(model)).prior(parameter);
  }
}
