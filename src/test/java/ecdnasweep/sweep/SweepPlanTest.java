package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.exec.NumberedTask;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.store.parquet.RowWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SweepPlanTest {
  private static final String SMALL =
      """
      seed = 3
      stop.cells = 200
      record { at = [20], realisations = true }
      grid { start = [4, 2], p_y = [0, 0.1], s_y = [1, 2], d_y = [0, 0.5] }
      """;

  /** Runs a plan's tasks in a random order, and keeps every row without its point's number. */
  private static final class Results implements TaskOutput {
    final Set<List<Object>> values = new HashSet<>();
    final Map<Integer, byte[]> partials = new HashMap<>();
    int running;
    double reported;

    Results(SweepJob job, double chunkSeconds) throws IOException {
      int id = 0;
      for (List<Task> round : SweepPlan.of(job, chunkSeconds).rounds()) {
        List<NumberedTask> tasks = new ArrayList<>();
        for (Task task : round) {
          tasks.add(new NumberedTask(id++, task));
        }
        Collections.shuffle(tasks, new Random(1));
        for (NumberedTask task : tasks) {
          running = task.id();
          reported = 0;
          task.task().run(this);
          assertThat(reported).isCloseTo(task.seconds(), within(1e-9));
        }
      }
    }

    @Override
    public RowWriter writer(String table) {
      return new ListedRows(
          row -> {
            row.set(0, table);
            if (!values.add(row)) {
              throw new AssertionError("twice: " + row);
            }
          });
    }

    @Override
    public void storeState(byte[] bytes) {
      partials.put(running, bytes);
    }

    @Override
    public byte[] loadState(int chunkId) {
      return partials.get(chunkId);
    }

    @Override
    public void progress(double seconds) {
      reported += seconds;
    }
  }

  @Property(tries = 20, seed = "1")
  void valuesDoNotDependOnChunks(
      @ForAll @IntRange(min = 1, max = 200) int realisations,
      @ForAll @IntRange(min = 1, max = 400) int chunks)
      throws IOException {
    SweepJob job = job(SMALL + "realisations = " + realisations);

    Results split = new Results(job, SweepPlan.seconds(job) / chunks);

    assertThat(split.values.stream().filter(row -> row.get(0).equals("realisations")).count())
        .isEqualTo(
            8L * 2 * realisations * Measures.of(Types.PAPER).recordedBy(job.recording()).size());
    assertThat(split.values.equals(new Results(job, 1e9).values)).isTrue();
  }

  @Test
  void aPointKeepsItsValuesWhenOthersJoin() throws IOException {
    String few = SMALL + "realisations = 40";
    Results more = new Results(job(few.replace("s_y = [1, 2]", "s_y = [0.5, 1, 3, 2]")), 1);

    assertThat(more.values.containsAll(new Results(job(few), 1).values)).isTrue();
  }

  @Test
  void pointsWithTheSameLawHaveTheirOwnStreams() throws IOException {
    SweepJob job =
        job("seed = 1\nstop.cells = 200\nrecord.at = [20]\ngrid { y0 = 9, s_r = [1, 2] }");

    assertThat(
            new Results(job, 1)
                .values.stream()
                    .filter(row -> row.containsAll(List.of("moments", 200L, "free", "fraction")))
                    .map(row -> row.get(row.size() - 2)))
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void oneLargePointFillsEveryCore() {
    SweepJob job = job("seed = 1\nrealisations = 1e7\nstop.cells = 1e4");

    assertThat(simulations(job, 64)).hasSizeGreaterThanOrEqualTo(4 * 64);
  }

  @Test
  void chunksAreFewAndEvenWhenPointsDifferAHundredfold() {
    SweepJob job =
        job("seed = 1\nstop.time = 5\ngrid { y0 = 50, s_y { from = 1, to = 2, count = 1e4 } }");
    double length = SweepPlan.chunkSeconds(job, 8);

    List<Task> chunks = simulations(job, 8);

    assertThat(chunks).hasSizeLessThan(1000).allMatch(chunk -> chunk.seconds() < 1.5 * length);
  }

  private static List<Task> simulations(SweepJob job, int cores) {
    return SweepPlan.of(job, SweepPlan.chunkSeconds(job, cores)).rounds().get(0);
  }

  private static SweepJob job(String text) {
    return JobReader.parse("test", text, List.of(), JobFiles.LOCAL);
  }
}
