package ecdnasweep.inference.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.job.Counts;
import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.population.CellGroups;
import ecdnasweep.population.Detection;
import ecdnasweep.random.Streams;
import ecdnasweep.testing.FalseAlarm;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class SampleTakerTest {
  private final UniformRandomProvider random = Streams.of(1, new byte[0], 0).sampling();

  @Test
  void minCopiesAppliesToWhatIsSeen() {
    // One cell in 5 has 4 copies, and the others 2. At least 2 are seen in 11 of 16 and 1 of 4.
    CellGroups cells = new CellGroups(2);
    cells.add(new int[] {3, 1}, 1_000_000_000L);
    cells.add(new int[] {2, 0}, 4_000_000_000L);
    Sample sample = blank(new Counts("", 1, groups(5000, 0, 0)), Types.PAPER);
    assertThat(new SampleTaker(2, new Detection(), 0.5, random).take(cells, sample)).isTrue();
    long[] counts = new long[3];
    IntStream.range(0, sample.size()).forEach(cell -> counts[sample.total(cell) - 2]++);
    assertThat(FalseAlarm.chiSquareP(counts, new double[] {22 / 27.0, 4 / 27.0, 1 / 27.0}))
        .isGreaterThan(FalseAlarm.RATE);
    assertThat(
            FalseAlarm.chiSquareP(
                counts, new double[] {0.8 + 0.2 * 6 / 11, 0.2 * 4 / 11, 0.2 / 11}))
        .isLessThan(FalseAlarm.RATE);
  }

  @Test
  void noCellIsLookedAtTwiceAndTypesThatWereNotCountedDoNotQualifyIt() {
    Types types = Types.of(List.of("a", "b", "c"));
    CellGroups cells = new CellGroups(3);
    cells.add(new int[] {0, 9, 0}, 200);
    IntStream.rangeClosed(1, 5).forEach(copies -> cells.add(new int[] {1, 0, copies}, 1));
    SampleTaker taker = new SampleTaker(1, new Detection(), 1, random);

    Sample five = blank(new Counts("", 0b101, false, groups(5, 0, 0, 0)), types);
    assertThat(taker.take(cells, five)).isTrue();
    assertThat(IntStream.range(0, 5).map(cell -> five.copies(1, cell)))
        .containsExactlyInAnyOrder(1, 2, 3, 4, 5);
    assertThat(taker.take(cells, blank(new Counts("", 0b101, false, groups(6, 0, 0, 0)), types)))
        .isFalse();
  }

  @Test
  void givesUpWhereNextToNothingIsSeen() {
    CellGroups cells = new CellGroups(2);
    cells.add(new int[] {1, 0}, Limits.CELLS);
    Sample sample = blank(new Counts("", 1, groups(10, 0, 0)), Types.PAPER);
    assertThat(new SampleTaker(1, new Detection(), 1e-9, random).take(cells, sample)).isFalse();
  }

  private static List<Start.Group> groups(int cells, int... copies) {
    return List.of(new Start.Group(CopyState.of(copies), cells));
  }

  private static Sample blank(Counts like, Types types) {
    return Sample.of(like, types).blank();
  }
}
