package ecdnasweep.inference.method;

import ecdnasweep.inference.method.Simulations.Noise;
import ecdnasweep.inference.method.Simulations.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * The draws whose data are nearest to the real ones: approximate Bayesian computation, which
 * assumes no law of the noise. Nearness is mostly that of the targets as a regression predicts them
 * from the features (Fearnhead and Prangle 2012), and is learnt anew each time the draws are
 * narrowed. What distance is left is taken out of the targets (Beaumont, Zhang and Balding 2002).
 */
final class Neighbours {
  /** Fewer draws than this teach a regression nothing. */
  private static final int FEWEST = 40;

  private static final int USUAL = 400;

  /** The weight of all features beside the predictions. It keeps a regression local. */
  private static final double FEATURES = 0.2;

  private final Simulations all;
  private int[] near;
  private double[][] adjusted;
  private double[] distances;

  /** With a row of targets for each run. */
  Neighbours(Simulations all, double[][] targets) {
    this.all = all;
    int usual = Math.max(Math.max(USUAL, 5 * all.noise().size()), targets.length / 40);
    int wanted = Math.min(usual, Math.max(FEWEST, targets.length / 5));
    near = IntStream.range(0, targets.length).toArray();
    adjusted = targets;
    distances = new double[near.length];
    while (near.length >= FEWEST) {
      distances = adjust(Algebra.rows(near.length, i -> targets[near[i]]));
      if (near.length <= wanted) {
        return;
      }
      near = nearest(Math.max(wanted, near.length / 3));
    }
  }

  /** The indices of so many of the nearest runs. */
  int[] nearest(int count) {
    return Arrays.stream(Algebra.order(distances)).limit(count).map(i -> near[i]).toArray();
  }

  /** For each near run, the targets that it would have if its data were the real ones. */
  double[][] adjusted() {
    return adjusted;
  }

  /** Gives the distance of each near run. */
  private double[] adjust(double[][] targets) {
    int count = near.length;
    double[][] inputs = inputs();
    int size = inputs[0].length;
    Regression regression =
        new Regression(Arrays.copyOf(inputs, count), targets, (double) size * size / count);
    // Data that no draw comes near are moved to the rim of the draws, as a line says nothing
    // beyond.
    double rim = Arrays.stream(inputs, 0, count).mapToDouble(regression::leverage).max().orElse(0);
    double[] data = new double[size];
    Algebra.add(
        data, Math.min(1, Math.sqrt(rim / regression.leverage(inputs[count]))), inputs[count]);
    data[0] = 1;
    double[] atData = regression.predict(data);
    double[][] gaps = Algebra.rows(count, i -> Algebra.minus(regression.predictHeldOut(i), atData));
    shrink(gaps, targets);
    adjusted = Algebra.rows(count, i -> Algebra.minus(targets[i], gaps[i]));
    Normal unexplained = Normal.around(adjusted);
    double[] origin = unexplained.whiten(new double[atData.length]);
    double[] learnt =
        Algebra.vector(
            count, i -> Algebra.square(Algebra.minus(unexplained.whiten(gaps[i]), origin)));
    double[] plain =
        Algebra.vector(count, i -> Algebra.square(Algebra.minus(inputs[i], inputs[count])));
    Algebra.add(
        learnt,
        FEATURES * (Algebra.median(learnt) + 1e-6) / (Algebra.median(plain) + 1e-12),
        plain);
    return learnt;
  }

  /** Scales each target's predictions by how far they hold up. Those that are only noise vanish. */
  private static void shrink(double[][] predictions, double[][] targets) {
    double[] mean = Algebra.mean(predictions);
    for (int target = 0; target < mean.length; target++) {
      double product = 0;
      double square = Double.MIN_NORMAL;
      for (int i = 0; i < targets.length; i++) {
        double predicted = predictions[i][target] - mean[target];
        product += predicted * targets[i][target];
        square += predicted * predicted;
      }
      for (double[] row : predictions) {
        row[target] *= Math.max(0, Math.min(1, product / square));
      }
    }
  }

  /** 1 and the standardised features, for each near run and then for the data. */
  private double[][] inputs() {
    List<Noise> noise = all.noise();
    List<Run> own = Arrays.stream(near).mapToObj(all.runs()::get).toList();
    SoftClip clip = new SoftClip(own, noise);
    double[][] features =
        Algebra.rows(
            near.length + 1,
            i -> i < near.length ? clip.of(own.get(i).simulated()) : new double[noise.size()]);
    double[] usual = Algebra.mean(features);
    int[][] errors = all.errors();
    double[][] inputs = new double[features.length][1 + usual.length + errors.length];
    for (int row = 0; row < inputs.length; row++) {
      double[] centred = Algebra.minus(features[row], usual);
      System.arraycopy(centred, 0, inputs[row], 1, centred.length);
      for (int error = 0; error < errors.length; error++) {
        inputs[row][1 + usual.length + error] = roughness(centred, errors[error]);
      }
    }
    double[] mean = Algebra.mean(inputs);
    for (int i = 1; i < mean.length; i++) {
      double floor = i <= noise.size() ? noise.get(i - 1).floor() : 1e-6;
      double variance = floor * floor;
      for (double[] row : inputs) {
        row[i] -= mean[i];
        variance += row[i] * row[i] / inputs.length;
      }
      double scale = 1 / Math.sqrt(variance);
      for (double[] row : inputs) {
        row[i] *= scale;
        row[0] = 1;
      }
    }
    return inputs;
  }

  /** No sum of features tells the size of an error; the steps between successive ones do. */
  private static double roughness(double[] centred, int[] features) {
    double squares = Double.MIN_NORMAL;
    for (int i = 1; i < features.length; i++) {
      double step = centred[features[i]] - centred[features[i - 1]];
      squares += step * step;
    }
    return FastMath.log(squares);
  }
}
