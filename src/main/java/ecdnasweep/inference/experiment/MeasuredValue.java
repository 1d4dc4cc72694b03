package ecdnasweep.inference.experiment;

import ecdnasweep.inference.experiment.DrawLayout.Slot;
import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitData.ErrorLaw;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.random.BulkBinomial;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One statistic of a whole culture, measured with an error. A draw stores it without any. */
record MeasuredValue(FitData.Value data, Measure measure) implements Observation {

  MeasuredValue(FitData.Value data, Types types) {
    this(data, Measures.of(types).find(data.subpopulation(), data.statistic()).orElseThrow());
  }

  @Override
  public @Nullable Observation take(Flask flask) {
    double value = measured(flask.statistics().value(measure), flask.drawn(), flask.random());
    return Double.isNaN(value) ? null : with(value);
  }

  private MeasuredValue with(double value) {
    return new MeasuredValue(data.with(value, data.error()), measure);
  }

  private double measured(double truth, double[] drawn, UniformRandomProvider random) {
    if (Double.isNaN(truth) || (data.law() == ErrorLaw.LOG_SD && truth <= 0)) {
      return Double.NaN;
    }
    if (data.law() == ErrorLaw.OF) {
      return (double) BulkBinomial.sample(random, data.cells(), truth) / data.cells();
    }
    double error = sd(drawn) * ZigguratSampler.NormalizedGaussian.of(random).sample();
    return data.law() == ErrorLaw.SD ? truth + error : truth * FastMath.exp(error);
  }

  private double sd(double[] drawn) {
    if (data.law() == ErrorLaw.OF) {
      double share = (data.value() * data.cells() + 0.5) / (data.cells() + 1);
      return Math.sqrt(share * (1 - share) / data.cells());
    }
    return data.prior() > 0 ? drawn[drawn.length - data.prior()] : data.error();
  }

  @Override
  public int width(List<Integer> sizes) {
    return 1;
  }

  @Override
  public boolean record(Flask flask, Slot slot, float[] stored) {
    stored[slot.at()] = (float) flask.statistics().value(measure);
    return !Float.isNaN(stored[slot.at()]);
  }

  @Override
  public double[][] recall(
      Slot slot, float[] stored, double[] drawn, UniformRandomProvider random) {
    return new double[][] {{stored[slot.at()]}, {measured(stored[slot.at()], drawn, random)}};
  }

  @Override
  public List<Feature> features(int most) {
    boolean ofAll = data.subpopulation().equals(Subpopulation.ALL.label());
    String name = data.statistic() + (ofAll ? "" : " of " + data.subpopulation());
    if (data.law() == ErrorLaw.OF) {
      return List.of(Feature.share(name, data.cells(), /* used= */ true));
    }
    Noise noise =
        data.prior() > 0
            ? new Noise(0, data.prior(), 1e-9)
            : new Noise(data.error(), 0, data.error() / 4);
    return List.of(new Feature(name, this::scaled, noise, /* fitted= */ true, /* checked= */ true));
  }

  private double scaled(double value) {
    return data.law() == ErrorLaw.LOG_SD ? FastMath.log(value) : value;
  }

  @Override
  public double[] values() {
    return new double[] {data.value()};
  }

  @Override
  public double distanceTo(Observation other) {
    return Math.abs(scaled(other.values()[0]) - scaled(data.value()));
  }

  @Override
  public Observation resample(double[] drawn, UniformRandomProvider random) {
    return with(measured(data.value(), drawn, random));
  }

  @Override
  public double noise(double[] drawn) {
    return 2 * sd(drawn) / Math.sqrt(Math.PI);
  }
}
