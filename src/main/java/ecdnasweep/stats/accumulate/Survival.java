package ecdnasweep.stats.accumulate;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/**
 * The time to one event, over the realisations of one point.
 *
 * <p>A realisation that died out or stalled never has the event. Of one that was stopped, nothing
 * is known from then on. It stopped because it grew, so it is unlike those that go on, and Kaplan
 * and Meier's curve would be biased. This gives Peterson's (1976) bounds instead: the event came at
 * once in all that were stopped, or in none of them ever.
 */
public final class Survival {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final double Z = 1.96;

  /** How the wait for an event ended in one realisation. */
  public enum Outcome {
    HAPPENED,
    DIED_OUT,
    STALLED,
    STOPPED;

    /** As the table {@code events} has it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What the realisations allow for a share or a time. An infinite time is "perhaps never".
   *
   * @param least with {@code most}, the bounds; they are equal where no stop hides anything
   * @param low with {@code high}, the same widened to 95% by Wilson's interval
   */
  public record Bounds(double least, double most, double low, double high) {}

  /** Collects the realisations. */
  public static final class Builder {
    private final DoubleStream.Builder events = DoubleStream.builder();
    private final DoubleStream.Builder stops = DoubleStream.builder();
    private int realisations;

    /** {@code time} is when the realisation was last watched for the event. */
    public Builder add(Outcome outcome, double time) {
      realisations++;
      if (outcome == Outcome.HAPPENED) {
        events.add(time);
      } else if (outcome == Outcome.STOPPED) {
        stops.add(time);
      }
      return this;
    }

    public int realisations() {
      return realisations;
    }

    public Survival build() {
      return new Survival(this);
    }
  }

  private final double[] events;
  private final double[] stops;
  private final int realisations;

  private Survival(Builder from) {
    events = from.events.build().sorted().toArray();
    stops = from.stops.build().sorted().toArray();
    realisations = from.realisations();
  }

  public int realisations() {
    return realisations;
  }

  public int happened() {
    return events.length;
  }

  /** Of the realisations in which the event was seen. */
  public Bounds share() {
    return shareBetween(events.length, events.length);
  }

  /** The share that is still without the event just after this time. */
  public Bounds without(double time) {
    int most = realisations - upTo(events, time);
    return shareBetween(most - upTo(stops, time), most);
  }

  /** The rising times at which {@link #without} steps. */
  public double[] steps() {
    return DoubleStream.concat(Arrays.stream(events), Arrays.stream(stops))
        .sorted()
        .distinct()
        .toArray();
  }

  public Bounds median() {
    return timeBy(0.5);
  }

  /** The time by which this share of all realisations has had the event. */
  public Bounds timeBy(double share) {
    double[] steps = steps();
    return new Bounds(
        first(steps, time -> without(time).least() <= 1 - share),
        first(steps, time -> without(time).most() <= 1 - share),
        first(steps, time -> without(time).low() <= 1 - share),
        first(steps, time -> without(time).high() <= 1 - share));
  }

  /** The median among those that had it; NaN if none did. */
  public double medianOfThoseWithIt() {
    return events.length == 0 ? Double.NaN : events[(events.length - 1) / 2];
  }

  private static double first(double[] times, DoublePredicate holds) {
    int before = countUntil(times, holds);
    return before < times.length ? times[before] : NEVER;
  }

  private static int upTo(double[] times, double time) {
    return countUntil(times, other -> other > time);
  }

  /** By bisection, for a condition that stays true once it holds. */
  private static int countUntil(double[] times, DoublePredicate holds) {
    int low = 0;
    for (int high = times.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(times[middle])) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private Bounds shareBetween(int least, int most) {
    return new Bounds(
        (double) least / realisations,
        (double) most / realisations,
        least == 0 ? 0 : wilson(least, -Z),
        most == realisations ? 1 : wilson(most, Z));
  }

  /** For k of n: (k + z²/2 + z sqrt(k (n − k) / n + z²/4)) / (n + z²). */
  private double wilson(int k, double z) {
    double n = realisations;
    return (k + z * z / 2 + z * Math.sqrt(k * (n - k) / n + z * z / 4)) / (n + z * z);
  }
}
