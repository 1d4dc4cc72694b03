package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import java.io.IOException;
import java.util.PriorityQueue;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class ChunkStateTest {
  @Test
  void everyKindOfSummarySurvivesBeingStored() throws IOException {
    SweepJob job =
        Jobs.sweep(
            """
            seed = 2, realisations = 70, stop.cells = 40
            record { at = [10], joint = all, distributions = all, transitions = all, intervals = true }
            grid { start = [4, 2], p_y = 0.1, phase2 { at_cells = 20, d_y = 0.5 } }
            """);

    SweepInMemory split = new SweepInMemory(job, SweepPlan.seconds(job) / 20);

    assertThat(split.waves()).isEqualTo(2);
    assertThat(split.values().equals(new SweepInMemory(job, 1e9).values())).isTrue();
  }

  @Test
  void aFileCanMakeNoOtherClass() {
    byte[] foreign = SerializationUtils.serialize(new PriorityQueue<>());

    assertThatThrownBy(() -> ChunkState.of(foreign)).hasMessageContaining("REJECTED");
  }
}
