package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.points;
import static ecdnasweep.input.job.Jobs.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadRateException;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointKey;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaKeysTest {
  private static final String DOSES =
      """
      types = [myc], stop.time = 1
      grid {
        name = "high dose"
        let { best = 250, width = [50, 100], drug = 0 }
        division = "0.6 + hill(MYC, 130, 3)"
        death = "0.4 * (1 - exp(-((myc - best) / width)^2)) + 2 * hill(drug, 40, 1)"
        myc.loss = "0.0001 * drug"
        phase1.name = before
        phase2 { name = "drug on", at_time = "best / 1000", let.drug = [40, 120] }
      }
      """;

  @Test
  void ownParametersAreKeysLikeAnyOther() {
    SweepJob job = sweep(DOSES);
    Point last = job.points().get(3);
    Map<String, Object> row = new LinkedHashMap<>();
    job.columns().forEach(column -> row.put(column.name(), column.valueIn(last)));
    assertThat(row)
        .containsEntry("arm", "high dose")
        .containsEntry("myc_s", null)
        .containsEntry("let_width", 100.0)
        .containsEntry("division", "0.6 + hill(MYC, 130, 3)")
        .containsEntry("phase2_at_time", 0.25)
        .containsEntry("phase2_let_drug", 120.0)
        .doesNotContainKey("phase2_name");
    Rates later = last.phases().get(1).rates();
    assertThat(later.loss(0)).isEqualTo(0.012);
    assertThat(later.divisionRate(new int[] {130})).isEqualTo(1.1);
    assertThat(later.deathRate(new int[] {350}))
        .isCloseTo(0.4 * (1 - Math.exp(-1)) + 1.5, within(1e-15));
    assertThat(last.phases())
        .extracting(phase -> phase.name())
        .containsExactly("before", "drug on");
    assertThat(((SweepJob) JobReader.stored("job", job.resolved(), 3, 1, false)).points())
        .isEqualTo(job.points());
  }

  @Test
  void namesChangeNoValue() {
    assertThat(PointKey.of(sweep(DOSES, "name=null", "phase2.name=other").points().get(0)))
        .isEqualTo(PointKey.of(sweep(DOSES).points().get(0)))
        .isNotEqualTo(PointKey.of(sweep(DOSES).points().get(2)));
  }

  @Test
  void theKeysAreASpellingOfAFormula() {
    Rates keys =
        rates(
            "s_0 = 0.9, s_y = 2, s_r = 1.5, yellow.half_dose = 5, s_m = sum, half_dose = 9, hill = 2, cost = 0.001, red.cost = 0.01,"
                + " d_0 = 0.1, d_y = 0.2, d_r = 0.3, red { kill = 2, kill_dose = 7, hill = 3 }");
    Rates written =
        rates(
            """
            division = "(0.9 + (1.1 * hill(yellow, 5, 1) + 0.6 * (red > 0)) * hill(copies, 9, 2)) * exp(-0.001 * copies - 0.01 * red)"
            death = "if(red, 0.3, if(yellow, 0.2, 0.1)) + 2 * hill(red, 7, 3)"
            """);
    Random random = new Random(1);
    for (int cell = 0; cell < 2000; cell++) {
      int[] copies = random.ints(2, 0, 1 << random.nextInt(10)).toArray();
      assertThat(written.divisionRate(copies)).isCloseTo(keys.divisionRate(copies), within(1e-14));
      assertThat(written.deathRate(copies)).isCloseTo(keys.deathRate(copies), within(1e-14));
    }
  }

  private static Rates rates(String grid) {
    return points(grid).get(0).firstPhase().rates();
  }

  @Test
  void mixCellsDieLikeTheFrailestTypeThatTheyHold() {
    SweepJob job =
        sweep(
            "types = [a, b, c], stop.time = 1, grid { a.d = 0.1, b.d = 0.2, c.d = 0.9, d_m = [max, 0.9, 0] }");
    assertThat(job.points())
        .extracting(point -> point.firstPhase().rates().deathRate(new int[] {4, 1, 0}))
        .containsExactly(0.2, 0.9, 0.0);
    assertThat(job.columns()).extracting(Setting::name).contains("d_m", "d_m_rule");
    Point drug = points("start = [5, 5], phase2 { at_time = 0.5, d_y = 3 }").get(0);
    assertThat(drug.phases().get(1).rates().deathRate(new int[] {5, 5})).isEqualTo(3);
  }

  @Test
  void theNearestMeaningOfANameWins() {
    Point point =
        points(
                "let.cost = 0.25, cost = 0.5, d_y = cost, d_r = grid.cost, founders = \"10 / 3\", p_y = \"0.1 * 3\"")
            .get(0);
    assertThat(point.firstPhase().get(ParameterKind.DEATH, 0)).isEqualTo(0.25);
    assertThat(point.firstPhase().get(ParameterKind.DEATH, 1)).isEqualTo(0.5);
    assertThat(point.founders()).isEqualTo(3);
    assertThat(point.firstPhase().rates().switching(0, 1)).isEqualTo(0.3);
  }

  @Test
  void anUnknownNameIsShownAtItsOwnLineOfAList() {
    assertRefused("stop.time = 2\ngrid.death = [\"yellow\"\n\"2 * yelow\"]")
        .hasMessageStartingWith("job:3: grid.death has a mistake");
  }

  @Test
  void hubsFollowCosegregationUnlessTheyAreSet() {
    Rates rates = rates("cosegregation = 0.25, red.hub = 0.9");
    assertThat(new double[] {rates.hub(0), rates.hub(1)}).containsExactly(0.5, 0.9);
  }

  @Test
  void aKeyServesBesideAFormulaThatNamesItOrComesLater() {
    assertThat(rates("s_y = 3, division = \"s_y * yellow\"").divisionRate(new int[] {2, 0}))
        .isEqualTo(6);
    assertThat(
            rates("s_y = 3, phase2 { at_time = 1, division = 0 }").divisionRate(new int[] {2, 0}))
        .isEqualTo(3);
  }

  @Test
  void aValueThatIsNoRateNamesTheCopies() {
    assertThatThrownBy(
            () -> rates("division = \"2 - 0.1 * yellow\"").divisionRate(new int[] {25, 1}))
        .isInstanceOf(BadRateException.class)
        .hasMessageContainingAll("-0.5", "yellow = 25, red = 1", "max(0, ...)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          division = "1 + yelow"                              | character 5: yelow is not known. Did you mean yellow?
          let.width = 1, death = "1 / widht"                  | Did you mean width?
          death = "dose * 2"                                  | add let.dose = 1
          p_y = "0.01 * yellow"                               | only in division and death
          division = 1, s_y = 2                               | s_y has no effect beside division
          death = 1, phase2 { at_time = 1, yellow.kill = 2 }  | phase2.yellow.kill has no effect beside death
          let { a = b, b = "2 * a" }                          | in a circle
          let.drug = 0, d_y = drug, phase2 { at_time = 1, let.dose = 2 } | phase2.let.dose has no effect
          let { width = 1, widht = [1, 2] }, d_y = width      | Did you mean let.width?
          let.x = { from = -1, to = 1, count = 3, scale = log } | cannot reach 0 on a log scale
          let.yellow = 1                                      | means something else
          let = 1                                             | block of your own parameters
          d_y = drug, phase2 { at_time = 1, let.drug = 1 }    | names drug, which is not set in that phase
          division = "ln(red)"                                | yellow = 1, red = 0
          death = { from = 0, to = 1, count = 3 }             | give it to let.rate
          s_y = "fit.s_y"                                     | Add posterior
          let.x = 3, p_y = "x / 2"                            | the formula x / 2, which is 1.5
          yellow.start_sd = 3                                 | founders = 1000
          start.detection = 0.5                               | about counted cells
          phase1.s_y = 2                                      | takes only a name
          """)
  void refusesAtTheLine(String grid, String message) {
    assertRefused("stop.time = 2\ngrid { " + grid + " }")
        .hasMessageStartingWith("job:2: ")
        .hasMessageContaining(message);
  }
}
