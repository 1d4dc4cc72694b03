package ecdnasweep.sweep;

import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.text.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a sweep differs from an earlier one that it is to extend. */
public final class JobDifference {
  private final SweepJob earlier;
  private final SweepJob job;

  /** By the earlier points' numbers; -1 where the job lacks one. */
  private final int[] newIndices;

  public JobDifference(SweepJob earlier, SweepJob job) {
    this.earlier = earlier;
    this.job = job;
    // By their hashes, since a map of the points themselves would keep them all alive.
    Map<Integer, List<Integer>> unmatched =
        IntStream.range(0, job.points().size())
            .boxed()
            .collect(Collectors.groupingBy(index -> job.points().get(index).hashCode()));
    newIndices = new int[earlier.points().size()];
    for (int old = 0; old < newIndices.length; old++) {
      newIndices[old] = takeMatch(old, unmatched.get(earlier.points().get(old).hashCode()));
    }
  }

  private int takeMatch(int earlierIndex, @Nullable List<Integer> candidates) {
    for (int i = 0; candidates != null && i < candidates.size(); i++) {
      if (isSame(earlierIndex, candidates.get(i))) {
        return candidates.remove(i);
      }
    }
    return -1;
  }

  /** Under a posterior, two formulas may agree on the first draw and on no other. */
  private boolean isSame(int earlierIndex, int index) {
    return IntStream.range(0, job.hasPosterior() ? earlier.realisations() : 1)
        .parallel()
        .allMatch(i -> earlier.pointOf(earlierIndex, i).equals(job.pointOf(index, i)));
  }

  int newIndex(int earlierIndex) {
    return newIndices[earlierIndex];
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
        .filter(index -> newIndex(index) < 0 && !mayLack.test(index))
        .mapToObj(index -> "this job lacks its point %s (%s)".formatted(index, describe(index)))
        .findFirst();
  }

  private String describe(int earlierIndex) {
    Point point = earlier.points().get(earlierIndex);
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
