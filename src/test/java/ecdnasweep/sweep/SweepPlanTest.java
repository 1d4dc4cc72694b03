package ecdnasweep.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.accumulate.PointSummary;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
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

  /** Runs a plan's chunks in a random order, and keeps every value under its point. */
  private static final class Results implements ChunkOutput, SummarySink {
    final Map<List<Object>, List<Object>> values = new HashMap<>();
    final Map<Integer, byte[]> partials = new HashMap<>();
    final SweepJob job;
    int running;
    double reported;

    Results(SweepJob job, double chunkSeconds) {
      this.job = job;
      for (List<Chunk> stage : SweepPlan.of(job, chunkSeconds).stages()) {
        List<Chunk> chunks = new ArrayList<>(stage);
        Collections.shuffle(chunks, new Random(1));
        for (Chunk chunk : chunks) {
          running = chunk.id();
          reported = 0;
          chunk.run(this);
          assertThat(reported).isCloseTo(chunk.seconds(), within(1e-9));
        }
      }
    }

    @Override
    public void point(int index, Point point, PointSummary summary) {
      List<Object> row = new ArrayList<>();
      Measure.of(job.recording()).forEach(measure -> row.add(summary.estimate(1, measure)));
      summary
          .copyCounts(1)
          .distribution(
              Subpopulation.ALL, (copies, cells, share) -> row.add(List.of(copies, cells)));
      assertThat(values.put(List.of(point), row)).isNull();
    }

    @Override
    public void realisation(
        int index, Point point, int realisation, int snapshot, Measurement measurement) {
      List<Object> row = new ArrayList<>();
      Measure.of(job.recording()).forEach(measure -> row.add(measurement.value(measure)));
      assertThat(values.put(List.of(point, realisation, snapshot), row)).isNull();
    }

    @Override
    public SummarySink sink() {
      return this;
    }

    @Override
    public void storePartial(byte[] bytes) {
      partials.put(running, bytes);
    }

    @Override
    public byte[] loadPartial(int chunkId) {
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
      @ForAll @IntRange(min = 1, max = 400) int chunks) {
    SweepJob job = job(SMALL + "realisations = " + realisations);

    Results split = new Results(job, SweepPlan.seconds(job) / chunks);

    assertThat(split.values).hasSize(8 * (1 + 2 * realisations));
    assertThat(split.values.equals(new Results(job, 1e9).values)).isTrue();
  }

  @Test
  void aPointKeepsItsValuesWhenOthersJoin() {
    String few = SMALL + "realisations = 40";
    Results more = new Results(job(few.replace("s_y = [1, 2]", "s_y = [0.5, 1, 3, 2]")), 1);

    assertThat(more.values.entrySet().containsAll(new Results(job(few), 1).values.entrySet()))
        .isTrue();
  }

  @Test
  void pointsWithTheSameLawHaveTheirOwnStreams() {
    SweepJob job =
        job("seed = 1\nstop.cells = 200\nrecord.at = [20]\ngrid { y0 = 9, s_r = [1, 2] }");

    assertThat(new Results(job, 1).values.values()).hasSize(2).doesNotHaveDuplicates();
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

    List<Chunk> chunks = simulations(job, 8);

    assertThat(chunks).hasSizeLessThan(1000).allMatch(chunk -> chunk.seconds() < 1.5 * length);
  }

  private static List<Chunk> simulations(SweepJob job, int cores) {
    return SweepPlan.of(job, SweepPlan.chunkSeconds(job, cores)).stages().get(0);
  }

  private static SweepJob job(String text) {
    return JobReader.parse("test", text, List.of(), JobFiles.LOCAL);
  }
}
