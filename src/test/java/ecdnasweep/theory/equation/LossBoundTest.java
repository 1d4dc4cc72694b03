package ecdnasweep.theory.equation;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.theory.Case;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossBoundTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p_y=0.1, p_r=0.1, s_y=2, start=[3, 0]",
        "cosegregation=0.8, s_y=1.2, start=[2, 3]",
        "s_y=3, half_dose=6, hill=4, d_0=0.5, d_y=0.4, start=[2, 0]",
        "s_y=1.5, start=[2, 2], phase2 { at_time=1, s_r=3, d_y=1 }",
        "start=[0, 0], s_0=2, yellow { gain=0.9, s=1.5 }, red { gain=0.5, segregation=never_all }",
        "start=[2, 2], s_m=product, yellow { s=1.6, half_dose=4 }, red { s=1.3, kill=1, kill_dose=9 }",
        "start=[6, 0], yellow { s=1.5, split=0.7, loss=0.1 }",
        "start=[4, 0], division=\"1 + hill(yellow, 9, 2)\", death=\"0.02 * yellow\"",
        "start=[3, 0], s_y=2, p_y=0.1, passage { every=0.7, share=0.3 }"
      })
  void coversWhatACoarseCutOffLoses(String grid) {
    Case problem = Case.of(grid, "stop.time=2, record.at=[2]");
    Point point = problem.point();
    Budget budget = new Budget(Omission.TOO_MANY_COPIES);
    List<CopyState> met = List.of(CopyState.of(100, 0));
    List<UniformisedRates> phases =
        point.phases().stream()
            .map(phase -> UniformisedRates.of(phase.rates(), ReachableClasses.of(point), met))
            .toList();
    Expectation coarse =
        new UniformisationSeries(
                new CopyTable(point, new CellTable.Wanted(false, false), budget),
                new PhaseCalendar(point, phases),
                1e-6,
                2,
                budget)
            .at(2);
    Census fine =
        new MasterEquation(point, problem.recording()).solve().snapshots().get(0).actual();

    assertThat(coarse.actual().all().cells()).isLessThan(fine.all().cells() * (1 - 1e-6));
    MomentSums bound = coarse.loss();
    for (Subpopulation group : Subpopulation.main(point.types())) {
      MomentSums missing = fine.of(group).plus(-1, coarse.actual().of(group));
      assertThat(missing.cells()).isBetween(0.0, bound.cells());
      assertThat(missing.copies()).isBetween(0.0, bound.copies());
      assertThat(missing.squares()).isBetween(0.0, bound.squares());
    }
  }
}
