package ecdnasweep.sweep;

import ecdnasweep.store.run.ResultsFolder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * When an event happened in the realisations of one point.
 *
 * @param share of the realisations in which it did
 * @param median the time by which it had happened in half of all; NaN if it never did in so many
 */
public record EventTimes(double share, double median) {
  /** For each of these points, by the event's name. */
  public static Map<Integer, Map<String, EventTimes>> read(
      ResultsFolder folder, Set<Integer> points) {
    Map<Integer, Map<String, DoubleStream.Builder>> times = new HashMap<>();
    folder
        .read(SweepTables.EVENTS)
        .columns("point", "event", "time")
        .points(points::contains)
        .forEach(
            row ->
                times
                    .computeIfAbsent(row.getInt("point"), point -> new TreeMap<>())
                    .computeIfAbsent(
                        Objects.requireNonNull(row.getText("event")),
                        name -> DoubleStream.builder())
                    .add(row.getDouble("time")));
    Map<Integer, Map<String, EventTimes>> all = new HashMap<>();
    times.forEach(
        (point, events) ->
            events.forEach(
                (name, own) ->
                    all.computeIfAbsent(point, unused -> new TreeMap<>())
                        .put(name, of(own.build().sorted().toArray()))));
    return all;
  }

  /** NaN, for an event that did not happen, sorts last. */
  private static EventTimes of(double[] sorted) {
    long happened = Arrays.stream(sorted).filter(time -> !Double.isNaN(time)).count();
    return new EventTimes((double) happened / sorted.length, sorted[(sorted.length - 1) / 2]);
  }
}
