package ecdnasweep.sweep;

import ecdnasweep.job.SweepJob;
import ecdnasweep.store.run.ResultsFolder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;

/**
 * How many realisations the points of a finished sweep have used, and which fell short of their
 * precision.
 */
public final class Effort {
  private final int[] used;
  private final BitSet imprecise = new BitSet();

  public Effort(ResultsFolder folder, SweepJob job) {
    used = new int[job.points().size()];
    if (job.precision().isEmpty()) {
      Arrays.fill(used, job.realisations());
    } else {
      folder
          .read(SweepTables.POINTS)
          .columns("point", "realisations", "precise")
          .forEach(
              row -> {
                used[row.getInt("point")] = row.getInt("realisations");
                imprecise.set(row.getInt("point"), Objects.equals(row.get("precise"), false));
              });
    }
  }

  public int realisations(int point) {
    return used[point];
  }

  public IntSummaryStatistics overall() {
    return Arrays.stream(used).summaryStatistics();
  }

  public List<Integer> imprecisePoints() {
    return imprecise.stream().boxed().toList();
  }
}
