package ecdnasweep.engine;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Types;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.testing.FalseAlarm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many realisations, as features that are independent from one to the next: at each snapshot every
 * statistic and the cumulative distributions of copies over its cells, and each event's time and
 * size.
 */
public final class Outcomes {
  private final List<String> names = new ArrayList<>();
  private final double[][] features;

  /**
   * @param realisation runs the realisation of this index
   */
  public Outcomes(
      Point point, Recording recording, int count, ObjIntConsumer<SnapshotObserver> realisation) {
    Types types = point.types();
    List<Measure> measures = Measures.of(types).recordedBy(recording);
    int[] steps = steps(point.start().groups().get(0).state());
    for (double at : recording.at()) {
      measures.forEach(m -> names.add(m.subpopulation().label() + " " + m.label() + " at " + at));
      for (int step : steps) {
        Stream.concat(types.names().stream(), Stream.of("total", "every type"))
            .forEach(what -> names.add(what + " <= " + step + " at " + at));
      }
    }
    int perSnapshot = names.size() / recording.snapshots();
    int firstEvent = names.size();
    recording
        .events()
        .forEach(
            event -> names.addAll(List.of("time of " + event.name(), "cells at " + event.name())));
    features = new double[names.size()][count];
    Arrays.stream(features).forEach(feature -> Arrays.fill(feature, Double.NaN));
    Measurement measurement = new Measurement(types);
    for (int i = 0; i < count; i++) {
      int index = i;
      SnapshotObserver observer =
          new SnapshotObserver() {
            @Override
            public void snapshot(int snapshot, Population cells, double time) {
              measurement.take(cells, time);
              int feature = snapshot * perSnapshot;
              for (Measure measure : measures) {
                features[feature++][index] = measurement.value(measure);
              }
              for (long below : cellsUpTo(steps, cells)) {
                features[feature++][index] = (double) below / cells.size();
              }
            }

            @Override
            public void event(int event, double time, long cells) {
              features[firstEvent + 2 * event][index] = time;
              features[firstEvent + 2 * event + 1][index] = (double) cells;
            }
          };
      realisation.accept(observer, index);
    }
  }

  /** The realisations of an engine, under the streams that a job with this seed would use. */
  public static Outcomes of(Engine engine, Point point, Recording recording, int count, long seed) {
    Simulator simulator = new Simulator(engine, recording);
    simulator.use(point);
    Streams streams = Streams.of(seed, PointKey.of(point), 0);
    return new Outcomes(
        point,
        recording,
        count,
        (observer, index) -> simulator.run(streams.block(index), observer));
  }

  public static Outcomes ofTwin(
      Twin.Bias bias, Point point, Recording recording, int count, long seed) {
    Twin twin = new Twin(point, recording, bias, seed);
    return new Outcomes(point, recording, count, (observer, index) -> twin.run(observer));
  }

  /** Copy numbers that span the distributions of this founder's offspring. */
  private static int[] steps(CopyState founder) {
    return IntStream.concat(Arrays.stream(founder.toArray()), IntStream.of(founder.total()))
        .flatMap(k -> IntStream.rangeClosed(-2, 3).map(i -> k + (int) (i * Math.sqrt(k + 1))))
        .map(step -> Math.max(0, step))
        .distinct()
        .toArray();
  }

  /**
   * For each step, the cells with at most so many copies: of each type, in all, and of every type.
   */
  private static long[] cellsUpTo(int[] steps, Population population) {
    long[] below = new long[steps.length * (population.types() + 2)];
    population.forEachState(
        (copies, cells) -> {
          int total = Population.total(copies);
          int most = 0;
          for (int own : copies) {
            most = Math.max(most, own);
          }
          int feature = 0;
          for (int step : steps) {
            for (int own : copies) {
              below[feature++] += own <= step ? cells : 0;
            }
            below[feature++] += total <= step ? cells : 0;
            below[feature++] += most <= step ? cells : 0;
          }
        });
    return below;
  }

  /** The features whose mean, or whose whole law over realisations, differs beyond chance. */
  public List<String> differencesFrom(Outcomes other) {
    int comparisons = 2 * features.length;
    List<String> found = new ArrayList<>();
    for (int i = 0; i < features.length; i++) {
      double z = z(features[i], other.features[i]);
      if (Math.abs(z) > FalseAlarm.zLimit(comparisons)) {
        found.add("mean of %s: z = %.1f".formatted(names.get(i), z));
      }
      double p = kolmogorovP(features[i], other.features[i]);
      if (p < FalseAlarm.RATE / comparisons) {
        found.add("law of %s: p = %.1g".formatted(names.get(i), p));
      }
    }
    return found;
  }

  /** Of paired differences. They are symmetric under one law, so heavy tails raise no alarm. */
  private static double z(double[] first, double[] second) {
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < first.length; i++) {
      double difference = first[i] - second[i];
      if (!Double.isNaN(difference)) {
        sum += difference;
        squares += difference * difference;
      }
    }
    return sum / Math.sqrt(squares);
  }

  /** The two-sample test's bound, with "undefined" as one more value. Ties only make it safer. */
  private static double kolmogorovP(double[] first, double[] second) {
    double[] left = first.clone();
    double[] right = second.clone();
    Arrays.sort(left);
    Arrays.sort(right);
    int count = left.length;
    double widest = 0;
    for (int i = 0, j = 0; i < count && j < count; ) {
      double next = Double.compare(left[i], right[j]) < 0 ? left[i] : right[j];
      while (i < count && Double.compare(left[i], next) == 0) {
        i++;
      }
      while (j < count && Double.compare(right[j], next) == 0) {
        j++;
      }
      widest = Math.max(widest, Math.abs(i - j));
    }
    return 2 * Math.exp(-widest * widest / count);
  }
}
