package ecdnasweep.sweep;

import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.text.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a sweep differs from an earlier one that it is to extend. */
public final class JobDifference {
  private final SweepJob earlier;
  private final SweepJob job;

  /**
   * Each of the new job's points as its hash and then its number, sorted. A map would keep all
   * points alive.
   */
  private final long[] hashes;

  public JobDifference(SweepJob earlier, SweepJob job) {
    this.earlier = earlier;
    this.job = job;
    hashes = new long[job.points().size()];
    Arrays.setAll(
        hashes, index -> (long) job.points().get(index).hashCode() << Integer.SIZE | index);
    Arrays.sort(hashes);
  }

  /** The new number of an earlier point; -1 if the job lacks it. */
  int newIndex(int earlierIndex) {
    Point point = earlier.points().get(earlierIndex);
    int found = Arrays.binarySearch(hashes, (long) point.hashCode() << Integer.SIZE);
    for (int at = found < 0 ? -found - 1 : found;
        at < hashes.length && hashes[at] >> Integer.SIZE == point.hashCode();
        at++) {
      if (job.points().get((int) hashes[at]).equals(point)) {
        return (int) hashes[at];
      }
    }
    return -1;
  }

  /**
   * Why the job's precision or points are no extension of the earlier ones.
   *
   * @param mayLack tells the earlier points that may be left out
   */
  public Optional<String> obstacle(IntPredicate mayLack) {
    return coarserPrecision().or(() -> lostPoint(mayLack));
  }

  /** With no precision at all, every point runs in full, which is finer than any. */
  private Optional<String> coarserPrecision() {
    return earlier.precision().stream()
        .filter(
            old ->
                !job.precision().isEmpty()
                    && job.precision().stream().noneMatch(now -> isAsFine(now, old)))
        .findFirst()
        .map(
            old ->
                "the precision there, %s = %s for %s of %s cells, is finer than any here"
                    .formatted(
                        old.relative() ? "relative" : "within",
                        Numbers.exact(old.width()),
                        old.statistic(),
                        old.subpopulation()));
  }

  private static boolean isAsFine(Precision now, Precision old) {
    return now.width() <= old.width()
        && old.equals(
            new Precision(now.subpopulation(), now.statistic(), old.width(), now.relative()));
  }

  private Optional<String> lostPoint(IntPredicate mayLack) {
    return IntStream.range(0, earlier.points().size())
        .filter(index -> !isKept(index) && !mayLack.test(index))
        .mapToObj(
            index ->
                "this job lacks its point "
                    + index
                    + " ("
                    + describe(earlier.points().get(index))
                    + ")")
        .findFirst();
  }

  /** Under a posterior, two formulas may agree on the first draw and on no other. */
  private boolean isKept(int earlierIndex) {
    int index = newIndex(earlierIndex);
    return index >= 0
        && IntStream.range(1, job.hasPosterior() ? earlier.realisations() : 0)
            .parallel()
            .allMatch(i -> earlier.pointOf(earlierIndex, i).equals(job.pointOf(index, i)));
  }

  private String describe(Point point) {
    return earlier.columns().stream()
        .filter(column -> column.valueIn(point) != null)
        .map(column -> column.name() + " = " + column.valueIn(point))
        .collect(Collectors.joining(", "));
  }

  /** False if a point may now stop sooner than it did, as when a precision is first asked for. */
  boolean stopsNoSooner() {
    return job.precision().isEmpty() || !earlier.precision().isEmpty();
  }

  /**
   * Whether a point that stopped after so many realisations stops there again, with the same rows.
   */
  boolean stopsAgainAt(int used) {
    return Set.copyOf(earlier.precision()).equals(Set.copyOf(job.precision()))
        && (used == job.realisations() || used < earlier.realisations());
  }
}
