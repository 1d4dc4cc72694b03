package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;
import java.io.IOException;
import java.util.List;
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

  @Property(tries = 20, seed = "1")
  void valuesDoNotDependOnChunks(
      @ForAll @IntRange(min = 1, max = 200) int realisations,
      @ForAll @IntRange(min = 1, max = 400) int chunks)
      throws IOException {
    SweepJob job = job(SMALL + "realisations = " + realisations);

    SweepInMemory split = new SweepInMemory(job, SweepPlan.seconds(job) / chunks);

    assertThat((long) split.rows("realisations").size())
        .isEqualTo(
            8L * 2 * realisations * Measures.of(Types.PAPER).recordedBy(job.recording()).size());
    assertThat(split.values().equals(new SweepInMemory(job, 1e9).values())).isTrue();
    assertThat(split.misreported).isLessThan(1e-9);
  }

  @Test
  void aPointKeepsItsValuesWhenOthersJoin() throws IOException {
    String few = SMALL + "realisations = 40";
    SweepInMemory more =
        new SweepInMemory(job(few.replace("s_y = [1, 2]", "s_y = [0.5, 1, 3, 2]")), 1);

    assertThat(more.values().containsAll(new SweepInMemory(job(few), 1).values())).isTrue();
  }

  @Test
  void pointsWithTheSameLawHaveTheirOwnStreams() throws IOException {
    SweepJob job =
        job("seed = 1\nstop.cells = 200\nrecord.at = [20]\ngrid { y0 = 9, s_r = [1, 2] }");

    assertThat(
            new SweepInMemory(job, 1)
                .values().stream()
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
    double length = new SweepWork(job).chunkSeconds(8);

    List<Task> chunks = simulations(job, 8);

    assertThat(chunks).hasSizeLessThan(1000).allMatch(chunk -> chunk.seconds() < 1.5 * length);
  }

  private static List<Task> simulations(SweepJob job, int cores) {
    SweepWork work = new SweepWork(job);
    return work.plan(job.seed(), work.chunkSeconds(cores))
        .next(
            new Planner.History() {
              @Override
              public int tasks() {
                return 0;
              }

              @Override
              public byte[] state(int task) {
                throw new AssertionError("Nothing has run");
              }
            })
        .get(0);
  }

  private static SweepJob job(String text) {
    return JobReader.parse("test", text, List.of(), JobFiles.LOCAL);
  }
}
