package ecdnasweep.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.result.Findings;
import ecdnasweep.inference.result.FitTables.DroppedDraws;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.FitJob;
import ecdnasweep.testing.FalseAlarm;
import org.junit.jupiter.api.Test;

class DroppedDrawsTest {
  private static final int DRAWS = 300;
  private static final String JOB =
      "seed = 1, stop.cells = 50, fit { draws = 300, keep = 40, min_copies = 0, data.counts = [[1, 10], [4, 10]] }";

  @Test
  void drawsThatBreakARuleAreCountedAndPlaced() {
    // Half the valid draws are kept, so that some lie at the rule's edge whatever the seed.
    Findings findings =
        findings(
            "s_y.uniform=[0.6, 1.4]", "p_y=s_y", "fit.method=rejection", "fit.keep=" + DRAWS / 4);
    DroppedDraws dropped = only(findings, DrawOutcome.CONTRADICTORY);
    assertThat((double) dropped.draws())
        .isCloseTo(DRAWS / 2.0, within(FalseAlarm.zLimit(1) * Math.sqrt(DRAWS / 4.0)));
    assertThat(dropped.low()).isBetween(1.0, 1.05);
    assertThat(findings.account())
        .anyMatch(
            line ->
                line.contains(
                    "that broke a rule of the grid or had a negative rate, with s_y from 1"));
    assertThat(findings.warnings()).anyMatch(line -> line.contains("could bias the estimates"));
  }

  @Test
  void drawsWithANegativeRateAreContradictory() {
    Findings findings =
        findings("grid={ y0 = 9, let.c.uniform = [0, 0.2], division = \"1 - c * yellow\" }");
    assertThat(only(findings, DrawOutcome.CONTRADICTORY).example())
        .contains("for a cell with yellow = ");
    assertThat(findings.result().estimates().get(0).high()).isLessThan(1 / 9.0);
  }

  @Test
  void drawsThatStallAreCounted() {
    Findings findings =
        findings("y0=3", "phase2={ at_cells.uniform = [10, 90], s_y = 0, s_0 = 0 }");
    assertThat(only(findings, DrawOutcome.STALLED).high()).isBetween(45.0, 49.0);
    assertThat(findings.result().posterior()).allMatch(draw -> draw.values().get(0) >= 50);
  }

  @Test
  void drawsThatACapacityHoldsBelowTheirSizeAreNotSimulated() {
    Findings findings =
        findings(
            "grid={ start.counts = [[3, 20]], d_y = 0.1, d_0 = 0.1, capacity.uniform = [20, 200] }");
    assertThat(only(findings, DrawOutcome.STALLED).high()).isBetween(45.0, 60.0);
  }

  @Test
  void drawsThatExplodeAreCounted() {
    Findings findings =
        findings(
            "stop.time=4",
            "grid={ start.counts = [[0, 100]], s_0.log_uniform = [0.01, 30] }",
            "fit.data.counts=[[0, 20]]");
    // 100 exp(4 s_0) passes 10^12 from s_0 = 5.76 on.
    assertThat(only(findings, DrawOutcome.EXPLODED).low()).isBetween(5.6, 7.0);
    assertThat(findings.account()).anyMatch(line -> line.contains("grew past the limits"));
  }

  @Test
  void drawsThatWouldTakeTooLongAreNotSimulated() {
    Findings findings =
        findings(
            "engine=individual",
            "stop.time=3",
            "grid={ start.counts = [[3, 20]], s_y.log_uniform = [0.1, 4.5] }",
            "fit.draw_seconds=0.0002");
    assertThat(only(findings, DrawOutcome.TOO_SLOW).high()).isGreaterThan(4);
    assertThat(findings.account()).anyMatch(line -> line.contains("fit.draw_seconds"));
  }

  @Test
  void droppedDrawsFarFromThePosteriorGiveNoWarning() {
    Findings findings =
        findings(
            "grid={ start.counts = [[9, 0, 40]], s_y.uniform = [0, 2], s_r = s_y, p_y = s_y }",
            "fit.keep=10",
            "fit.data.counts=[[9, 0, 40]]");
    assertThat(only(findings, DrawOutcome.CONTRADICTORY).draws()).isGreaterThan(100);
    assertThat(findings.warnings()).noneMatch(line -> line.contains("could bias"));
  }

  private static DroppedDraws only(Findings findings, DrawOutcome reason) {
    assertThat(findings.result().rows(DroppedDraws.class))
        .extracting(DroppedDraws::reason)
        .containsOnly(reason.key());
    return findings.result().rows(DroppedDraws.class).get(0);
  }

  private static Findings findings(String... settings) {
    FitJob job = Jobs.fit(JOB, settings);
    return Fits.run(job).findings();
  }
}
