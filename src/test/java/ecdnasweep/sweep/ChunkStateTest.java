package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.population.Population;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Flows;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.sweep.ChunkState.Entry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

/** A folder may come from anyone, and from any release. */
class ChunkStateTest {
  private static final String EVERY_KIND =
      """
      seed = 2, realisations = 70, stop.cells = 40
      record { at = [10], joint = all, distributions = all, transitions = all, intervals = true, cells = 1 }
      grid { start = [4, 2], p_y = 0.1, phase2 { at_cells = 20, d_y = 0.5 } }
      """;
  private static final SweepJob JOB = Jobs.sweep(EVERY_KIND);
  private static final SweepJob SMALL =
      Jobs.sweep(
          """
          types = [myc], seed = 1, stop.cells = 3, grid.start = [1]
          record { at = [3], joint = all, transitions = all, intervals = true }
          """);

  /** Where the summary of a state's first entry begins. */
  private static final int FIRST_SUMMARY = 16;

  @Test
  void everyKindOfSummarySurvivesBeingStored() throws IOException {
    SweepInMemory split = new SweepInMemory(JOB, SweepPlan.seconds(JOB) / 20);

    assertThat(split.waves()).isEqualTo(2);
    assertThat(split.misreported).as("nothing is simulated twice").isLessThan(1e-9);
    assertThat(split.values().equals(new SweepInMemory(JOB, 1e9).values())).isTrue();
  }

  @Test
  void whatCannotBeReadIsSimulatedAgainAndWritesNoRowTwice() throws IOException {
    var values = new SweepInMemory(JOB, 1e9).values();
    List<UnaryOperator<byte[]>> changes =
        List.of(
            state -> withInt(state, 0, 7),
            state -> withInt(state, FIRST_SUMMARY, 7),
            state -> Arrays.copyOf(state, state.length - 1),
            state -> SerializationUtils.serialize(new PriorityQueue<>()));

    for (UnaryOperator<byte[]> change : changes) {
      SweepInMemory split = new SweepInMemory(JOB, SweepPlan.seconds(JOB) / 20, change);

      assertThat(split.misreported).isGreaterThan(1e-9);
      assertThat(split.values().equals(values)).isTrue();
    }
  }

  @Test
  void pausesThatCannotBeReadLoseNoPointInSilence() {
    SweepJob job = Jobs.sweep(EVERY_KIND + "precision { statistic = count, within = 1 }");

    assertThatThrownBy(() -> new SweepInMemory(job, 1e9, state -> new byte[9]))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--overwrite");
  }

  /** If this fails, raise SummaryTree.LAYOUT, or ChunkState.MARK, before you renew the number. */
  @Test
  void theStoredFormIsPinned() {
    assertThat(Arrays.hashCode(smallState())).isEqualTo(746343436);
  }

  @Test
  void aSummaryOfOtherMeasuresOrRealisationsIsNotTaken() {
    byte[] summary = ChunkState.of(smallState()).orElseThrow().get(0).summary();

    assertThat(endAfter(SMALL, summary, 2)).isEqualTo(2);
    assertThat(endAfter(SMALL, summary, 1)).isZero();
    assertThat(endAfter(SMALL, summary, 3)).isZero();
    assertThat(endAfter(SMALL, Arrays.copyOf(summary, summary.length + 8), 2)).isZero();
    assertThat(endAfter(JOB, summary, 2)).isZero();
  }

  @Test
  void noLengthInAFileIsBelieved() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] state = smallState();
    SweepSettings settings = SweepSettings.of(SMALL);
    for (int at = 0; at <= state.length - Integer.BYTES; at++) {
      for (int claim : new int[] {1 << 24, -1}) {
        byte[] forged = withInt(state, at, claim);
        SummaryTree tree = settings.emptyTree();
        long before = threads.getCurrentThreadAllocatedBytes();

        ChunkState.of(forged).ifPresent(read -> tree.append(read.get(0).summary(), 2));

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1 << 22);
        assertThat(tree.end()).isIn(0, 2);
      }
    }
  }

  private static int endAfter(SweepJob job, byte[] summary, int to) {
    SummaryTree tree = SweepSettings.of(job).emptyTree();
    tree.append(summary, to);
    return tree.end();
  }

  private static byte[] withInt(byte[] bytes, int at, int value) {
    return ByteBuffer.wrap(bytes.clone()).putInt(at, value).array();
  }

  /** Two realisations that no engine has made. */
  private static byte[] smallState() {
    SummaryTree tree = SweepSettings.of(SMALL).emptyTree();
    Flows flows = new Flows(SMALL.points().get(0));
    for (int realisation = 0; realisation < 2; realisation++) {
      Population cells = new TwoStates(1 + realisation);
      PointSummary summary = tree.next(realisation);
      summary.add(0, cells, 1, new Measurement(SMALL.types()));
      summary.addPhase(0, realisation);
      flows.take(cells, 0);
      summary.addFlows(0, flows);
    }
    ChunkState state = new ChunkState();
    state.put(0, new Entry(tree.toBytes(2), "a limit", 2, 3, 4));
    return state.toBytes();
  }

  /** Three cells, of which some are free. */
  private record TwoStates(int free) implements Population {
    @Override
    public int types() {
      return 1;
    }

    @Override
    public long size() {
      return 3;
    }

    @Override
    public void forEachState(StateVisitor visitor) {
      visitor.visit(new int[] {0}, free);
      visitor.visit(new int[] {2}, 3 - free);
    }
  }
}
