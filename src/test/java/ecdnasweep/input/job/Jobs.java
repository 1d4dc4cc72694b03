package ecdnasweep.input.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.store.run.RunRecord;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.assertj.core.api.AbstractThrowableAssert;

/** Jobs from text, for tests. Messages call the file "job". */
public final class Jobs {
  private Jobs() {}

  public static SweepJob sweep(String text, String... settings) {
    return JobReader.parse("job", text, List.of(settings), JobFiles.LOCAL);
  }

  public static FitJob fit(String text, String... settings) {
    return (FitJob) JobReader.parseStudy("job", text, List.of(settings), JobFiles.LOCAL);
  }

  /** As a results folder gives it back, with the seed 1. */
  @SuppressWarnings("unchecked")
  static <T extends Job> T readBack(T job) {
    return (T) JobReader.stored("job", job.resolved(), RunRecord.FORMAT, 1, false);
  }

  static List<Point> points(String grid) {
    return sweep("stop.time = 1\ngrid { " + grid + " }").points();
  }

  static List<Double> values(String grid, ToDoubleFunction<Point> value) {
    return points(grid).stream().map(value::applyAsDouble).toList();
  }

  public static AbstractThrowableAssert<?, ?> assertRefused(String text, String... settings) {
    return assertThatThrownBy(
            () -> JobReader.parseStudy("job", text, List.of(settings), JobFiles.LOCAL))
        .isInstanceOf(BadInputException.class);
  }
}
