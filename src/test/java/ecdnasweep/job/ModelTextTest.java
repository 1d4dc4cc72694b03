package ecdnasweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import org.junit.jupiter.api.Test;

class ModelTextTest {
  @Test
  void tellsAProtocolInTheUsersUnit() {
    Point point =
        Points.parse(
            "doubling_time=2 phase2_at_cells=2000 phase2_yellow.kill=3 phase3_after=1 phase3_yellow.kill=0 phase3_s_y=2"
                + " repeat=phase2 passage.every=7 passage.share=0.1");
    assertThat(new ModelText(point, "days").protocol())
        .containsExactly(
            "Cells that divide at rate 1 double in 2 days.",
            "Phase 2 begins once there are 2,000 cells: the rate at which cells with yellow copies are killed becomes 3 (1.04 a day).",
            "Phase 3 begins 1 day after phase 2 began: the division rate of yellow cells becomes 2 (0.693 a day) and the rate at which cells with yellow copies are killed becomes 0.",
            "After phase 3, phase 2 begins again once there are 2,000 cells, and so on.",
            "Every 7 days, the culture is passaged: each cell goes on with chance 0.1.");
  }

  @Test
  void tellsTheModelByTheTypesNames() {
    assertThat(
            new ModelText(
                    Points.parse(
                        "types=myc,egfr,hsr myc.start=5 myc.s=2 myc.to.hsr=0.001 hsr.segregation=equal s_m=sum"),
                    "")
                .firstPhase(true))
        .containsExactly(
            "Each realisation starts from one cell with 5 myc copies.",
            "Free cells (with no ecDNA) divide at rate 1, myc cells at 2, hsr cells at 1 and mix cells (with several types) at a rate in which their types' advantages add up.",
            "No cell dies.",
            "The chance that a copy of myc turns into hsr at a division is 0.001.",
            "The segregation of hsr copies is equal.");
  }

  @Test
  void saysOfEveryClassWhetherItDiesAlsoInTheUsersUnit() {
    SweepJob job =
        Jobs.sweep(
            "stop.time = 1, time_unit = days, grid { start = [5, 5], doubling_time = 2, d_y = 0.3, d_m = [max, 0] }");
    assertThat(ModelText.of(job, job.points().get(0)))
        .contains(
            "Free cells never die, yellow cells die at rate 0.3 (0.104 a day), red cells never die and mix cells die at rate 0.3 (0.104 a day).");
    assertThat(ModelText.of(job, job.points().get(1)))
        .anyMatch(line -> line.endsWith("mix cells never die."));
  }

  @Test
  void callsPhasesByTheirNames() {
    Point point =
        Points.parse(
            "let_drug=0 death=drug*yellow phase2_at_time=1 phase2_let_drug=2 phase2_name=on phase3_after=1 phase3_let_drug=0");
    assertThat(new ModelText(point, "").protocol())
        .containsExactly(
            "Phase 2 (on) begins at time 1: the parameter drug becomes 2.",
            "Phase 3 begins 1 unit of time after \"on\" began: the parameter drug becomes 0.");
  }
}
