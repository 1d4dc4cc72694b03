package ecdnasweep.input.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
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
