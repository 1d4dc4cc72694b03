package ecdnasweep.job;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import org.junit.jupiter.api.Test;

class ProtocolTextTest {
  @Test
  void tellsAProtocolInTheUsersUnit() {
    Point point =
        Points.parse(
            "doubling_time=2 phase2_at_cells=2000 phase2_yellow.kill=3 phase3_after=1 phase3_yellow.kill=0 phase3_s_y=2"
                + " repeat=phase2 passage.every=7 passage.share=0.1");
    assertThat(new ProtocolText(point, "days").all())
        .containsExactly(
            "Cells that divide at rate 1 double in 2 days.",
            "Phase 2 begins once there are 2,000 cells: the rate at which cells with yellow copies are killed becomes 3.",
            "Phase 3 begins 1 day after phase 2 began: the division rate of yellow cells becomes 2 and the rate at which cells with yellow copies are killed becomes 0.",
            "After phase 3, phase 2 begins again once there are 2,000 cells, and so on.",
            "Every 7 days, the culture is passaged: each cell goes on with chance 0.1.");
  }

  @Test
  void tellsTheModelByTheTypesNames() {
    assertThat(
            ModelText.of(
                Points.parse(
                    "types=myc,egfr,hsr myc.start=5 myc.s=2 myc.to.hsr=0.001 hsr.segregation=equal s_m=sum")))
        .containsExactly(
            "Each realisation starts from one cell with 5 myc copies.",
            "Free cells (with no ecDNA) divide at rate 1, myc cells at 2, hsr cells at 1 and mix cells (with several types) at a rate in which their types' advantages add up.",
            "The chance that a myc copy turns into hsr at a division is 0.001.",
            "The segregation of hsr copies is equal.");
  }
}
