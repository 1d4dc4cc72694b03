package ecdnasweep.input.job;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.Job;
import ecdnasweep.job.ModelText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import org.junit.jupiter.api.Test;

/** The jobs are written as version 0.1 stored them. */
class EarlierJobTest {
  private static Job stored(int format, String keys) {
    return JobReader.stored(
        "job", ("{'stop': {'time': 1}, " + keys + "}").replace('\'', '"'), format, 1, false);
  }

  @Test
  void mixCellsDidNotDieAndTiesEndedWithTheirPhase() {
    String grid =
        "'grid': [{'s_y': 2, 's_r': ['s_y', 1e-7], 's_m': 'sum', 'start': [2, 2], 'd_y': 0.5, 'phase2': {'at_time': 0.5, 's_y': 0.25}},"
            + " {'s_y': {'rows': ['3 1e-7']}, 's_r': {'rows': ['s_y 1E-7']}, 'yellow': {'segregation': 'equal'}, 'phase2': {'at_time': 0.5, 's_y': 4}}]";
    SweepJob then = (SweepJob) stored(2, grid);
    assertThat(then.points())
        .extracting(point -> point.phases().get(1).get(ParameterKind.DIVISION, 1))
        .containsExactly(2.0, 1e-7, 3.0, 1e-7);
    assertThat(then.points().get(0).firstPhase().rates().deathRate(new int[] {1, 1})).isZero();
    assertThat(then.columns()).extracting(Setting::name).doesNotContain("d_m");
    assertThat(((SweepJob) JobReader.stored("job", then.resolved(), 3, 1, false)).points())
        .isEqualTo(then.points());

    Point today = ((SweepJob) stored(3, grid)).points().get(0);
    assertThat(today.phases().get(1).get(ParameterKind.DIVISION, 1)).isEqualTo(0.25);
    assertThat(today.firstPhase().rates().deathRate(new int[] {1, 1})).isEqualTo(0.5);
  }

  @Test
  void theEarlierCosegregationCannotBeRunAndIsToldAsItWas() {
    String grid = "'grid': {'start': [3, 2], 'cosegregation': [0, 0.8]}";
    SweepJob job = (SweepJob) stored(1, grid);
    assertThat(job.points()).extracting(job::canRun).containsExactly(true, false);
    assertThat(job.canRun()).isFalse();
    assertThat(String.join(" ", ModelText.of(job, job.points().get(1))))
        .contains("first type leads")
        .doesNotContain("split together");
    assertThat(stored(3, grid).canRun()).isTrue();
  }

  @Test
  void aFitWasByRejectionAndTookItsStartForTrueCopies() {
    String keys =
        "'grid': {'s_y': {'uniform': [1, 3]}, 'detection': 0.8, 'start': {'name': 'a', 'counts': [[4, 9]]}},"
            + " 'fit': {'draws': 200, 'keep': 20, 'min_copies': 0, 'data': {'name': 'b', 'counts': [[2, 4]]}}";
    FitJob then = (FitJob) stored(2, keys);
    assertThat(then.method()).isEqualTo(FitMethod.REJECTION);
    assertThat(then.models().get(0).space().point(0, new double[] {2}).startDetection())
        .isEqualTo(1);
    assertThat(
            ((FitJob) stored(3, keys))
                .models()
                .get(0)
                .space()
                .point(0, new double[] {2})
                .startDetection())
        .isEqualTo(0.8);
  }
}
