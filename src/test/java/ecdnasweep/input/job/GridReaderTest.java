package ecdnasweep.input.job;

import static ecdnasweep.input.job.Jobs.assertRefused;
import static ecdnasweep.input.job.Jobs.points;
import static ecdnasweep.input.job.Jobs.sweep;
import static ecdnasweep.input.job.Jobs.values;
import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Points;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Recording.Extent;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the keys of the paper's model mean. */
class GridReaderTest {

  @Test
  void fillsInTheDefaults() {
    SweepJob job = sweep("stop.cells = 10");
    assertThat(job.points()).containsExactly(Points.of(0, 0, 1, 1, 1, 0));
    assertThat(job.realisations()).isEqualTo(1000);
    assertThat(job.columns()).isEqualTo(Setting.leading(Types.PAPER));
    assertThat(job.recording())
        .isEqualTo(Recording.of(Clock.CELLS, List.of(1.0, 2.0, 4.0, 8.0, 10.0)));
    assertThat(sweep("stop.cells = 1").recording().at()).containsExactly(1.0);
    assertThat(sweep("stop.time = 0.3").recording().at())
        .containsExactly(0.0, 0.03, 0.06, 0.09, 0.12, 0.15, 0.18, 0.21, 0.24, 0.27, 0.3);
  }

  @Test
  void readsTheRecordBlockAndAlwaysRecordsTheStop() {
    String record =
        "at = [100, 10, 100], distributions = ALL, joint = last, realisations = true,"
            + " elapsed = yes, sample = 30";
    assertThat(sweep("stop.cells = 500, record { " + record + " }").recording())
        .isEqualTo(
            new Recording(
                Clock.CELLS,
                List.of(10.0, 100.0, 500.0),
                Extent.ALL,
                Extent.LAST,
                true,
                true,
                30,
                Extent.NONE,
                0,
                false,
                List.of()));
  }

  @Test
  void crossesListsButNotTies() {
    assertThat(points("start = [[1, 0], [2, 3]], p_r = p_y, p_y = [0, 0.1]"))
        .containsExactly(
            Points.of(0, 0, 1, 1, 1, 0),
            Points.of(0, 0, 1, 1, 2, 3),
            Points.of(0.1, 0.1, 1, 1, 1, 0),
            Points.of(0.1, 0.1, 1, 1, 2, 3));
    assertThat(points("y0 = [2, 5], r0 = y0"))
        .containsExactly(Points.of(0, 0, 1, 1, 2, 2), Points.of(0, 0, 1, 1, 5, 5));
  }

  @Test
  void runsAPointThatOccursTwiceOnce() {
    assertThat(points("p_y = [0, 0.1], p_r = [0, p_y]")).hasSize(3);
    assertThat(
            sweep("stop.cells = 9, grid = [{ s_y = [1, 2] }, { s_y = [2.0, 3], d_0 = 0 }]")
                .points())
        .extracting(point -> point.firstPhase().get(ParameterKind.DIVISION))
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void givesRangesTheDecimalsThatAPersonExpects() {
    assertThat(probabilities("{ from = 0, to = 0.4, step = 0.1 }"))
        .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4);
    assertThat(probabilities("{ from = 0.9, to = 0.2, step = -0.3 }"))
        .containsExactly(0.9, 0.6, 0.3);
    assertThat(probabilities("{ from = 0, to = 1, count = 4 }"))
        .containsExactly(0.0, 0.333333333333333, 0.666666666666667, 1.0);
    assertThat(probabilities("[0, { from = 1e-4, to = 1, count = 5, scale = log }]"))
        .containsExactly(0.0, 0.0001, 0.001, 0.01, 0.1, 1.0);
    assertThat(probabilities("{ from = 0.001, to = 1, step = 10, scale = log }"))
        .containsExactly(0.001, 0.01, 0.1, 1.0);
    assertThat(
            sweep("stop.cells = 10, record.at { from = 1, to = 10, count = 7, scale = log }")
                .recording()
                .at())
        .containsExactly(1.0, 2.0, 3.0, 5.0, 7.0, 10.0);
  }

  @Property(tries = 60, seed = "1")
  void aRangeHoldsTheValuesThatOneWouldType(
      @ForAll @IntRange(max = 400) int from,
      @ForAll @IntRange(min = 1, max = 4) int step,
      @ForAll @IntRange(min = 2, max = 150) int count) {
    List<Double> typed =
        IntStream.range(0, count)
            .mapToObj(i -> BigDecimal.valueOf(from + (long) i * step, 3).doubleValue())
            .toList();
    String ends = "{ from = " + typed.get(0) + ", to = " + typed.get(count - 1);
    assertThat(probabilities(ends + ", count = " + count + " }")).isEqualTo(typed);
    assertThat(probabilities(ends + ", step = 0.00" + step + " }")).isEqualTo(typed);
  }

  @Test
  void aSettingReplacesItsKey() {
    String text = "stop.cells = 100\ngrid.s_y { from = 1, to = 3, count = 3 }\nrecord.at = [5, 50]";
    assertThat(sweep(text, "grid.s_y=[7, 8]", "S_Y=9").points())
        .containsExactly(Points.of(0, 0, 9, 1, 1, 0));
    assertThat(sweep(text, "s_y.step=0.5").points()).hasSize(5);
    assertThat(sweep(text, "s_y={ from = 1, to = 2, step = 1 }").points()).hasSize(2);
    assertThat(sweep(text, "s_y=null").points()).containsExactly(Points.of(0, 0, 1, 1, 1, 0));
    assertThat(sweep(text, "stop.time=1", "record=null").recording().clock()).isEqualTo(Clock.TIME);

    SweepJob shorter = sweep(text, "stop.cells=10");
    assertThat(shorter.recording().at()).containsExactly(5.0, 10.0);
    assertThat(shorter.notes()).singleElement().asString().contains("left out");
  }

  @Test
  void aSettingLeavesTheUsersOwnNamesThatLookLikeRivals() {
    String text = "stop.cells = 9, grid { let { keep = 1, share = 2 }, s_y = \"keep + share\" }";
    Point point = sweep(text, "let.share=3").points().get(0);
    assertThat(point.firstPhase().get(ParameterKind.DIVISION)).isEqualTo(4);
  }

  @Test
  void aSettingLeavesTheOtherColumnsOfAFilter(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("n.csv"), "step,count,k\na,x,3\nb,x,4\na,y,5");
    SweepJob job =
        sweep(
            "stop.cells = 9, grid.start { yellow = k, where.step = a }",
            Overrides.literal("start.file", file.toString()),
            "start.where.count=x");
    assertThat(job.points().get(0).start().cells()).isEqualTo(1);
  }

  @Test
  void aSettingOfAKeyThatWasOnlyCopiedIsRefused() {
    assertRefused("rate = 2, stop.cells = 9, grid.s_y = ${rate}", "rate=3")
        .hasMessageStartingWith("--set rate=3: rate is not a known key");
  }

  @Test
  void aSettingReachesEveryBlockOfAUnion() {
    assertThat(sweep("stop.cells = 9, grid = [{ s_y = 2 }, { s_r = 2 }]", "p_y=0.1").points())
        .containsExactly(Points.of(0.1, 0, 2, 1, 1, 0), Points.of(0.1, 0, 1, 2, 1, 0));
  }

  @Test
  void aBadSettingIsNamed() {
    assertRefused("stop.cells = 9", "p_y=2")
        .hasMessageStartingWith("--set p_y=2: grid.p_y must be");
    assertRefused("stop.cells = 9", "p_y=0,0.1").hasMessageContaining("in brackets");
    assertRefused("stop.cells = 9", "grid.py=1")
        .hasMessageContainingAll("--set grid.py=1:", "Did you mean p_y?");
    assertRefused("stop.time = 9", "passage.keep=3")
        .hasMessageStartingWith("--set passage.keep=3: grid.passage needs");
    assertRefused("stop.cells = 9", "seed").hasMessageContaining("KEY=VALUE");
    assertRefused("stop.cells = 9", "seed=1, p_y=0").hasMessageContaining("of its own");
  }

  private static List<Double> probabilities(String value) {
    return values("p_y = " + value, point -> point.firstPhase().rates().switching(0, 1));
  }
}
