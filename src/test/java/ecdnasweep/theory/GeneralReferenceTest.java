package ecdnasweep.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.Twin;
import ecdnasweep.engine.aggregate.AggregateEngine;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.testing.FalseAlarm;
import ecdnasweep.theory.solver.Method;
import ecdnasweep.theory.solver.TheoryValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the twin, the engines and the solver against /reference/general.jsonl: jobs with the mean
 * and standard error of their statistics and events at the stop, over 10,000 realisations of an
 * independent plain simulator.
 */
class GeneralReferenceTest {
  private static final long SEED = 15;

  static List<JsonNode> references() throws IOException {
    try (InputStream lines =
        GeneralReferenceTest.class.getResourceAsStream("/reference/general.jsonl")) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
    }
  }

  @Tag("system")
  @ParameterizedTest(name = "{index}")
  @MethodSource("references")
  void theTwinAgrees(JsonNode reference) {
    Case job = jobOf(reference);
    Twin twin = new Twin(job.point(), job.recording(), Twin.Bias.NONE, SEED);

    assertAgrees(reference, 1000, (observer, index) -> twin.run(observer));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("references")
  void individualCellsAgree(JsonNode reference) {
    Recording recording = jobOf(reference).recording();

    assertAgrees(
        reference, 2000, Engines.simulator(EngineChoice.INDIVIDUAL, 0, recording, () -> {}));
  }

  /** With rounds from the first cell on. A capacity needs individual cells. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4, 5, 6, 7})
  void cellsCountedByStateAgree(int line) throws IOException {
    JsonNode reference = references().get(line);

    assertAgrees(
        reference,
        600,
        new Simulator(new AggregateEngine(0, () -> {}), jobOf(reference).recording()));
  }

  /** At a time, only a count has the same {@code mean} and {@code pooled}. */
  @Tag("system")
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 6})
  void theSolverExpectsTheSimulatedSize(int line) throws IOException {
    JsonNode reference = references().get(line);
    JsonNode count = reference.get("values").get(1);

    TheoryValue size =
        Case.last(jobOf(reference).solve(), Method.EXACT, count.get(0).asText(), "count");

    assertThat(size.value())
        .isCloseTo(count.get(2).asDouble(), within(FalseAlarm.zLimit(3) * count.get(3).asDouble()));
    assertThat(size.error()).isLessThan(1e-6 * size.value());
  }

  private static Case jobOf(JsonNode reference) {
    return Case.of(reference.get("job").toString());
  }

  private static void assertAgrees(JsonNode reference, int realisations, Simulator simulator) {
    simulator.use(jobOf(reference).point());
    Streams streams = Streams.of(SEED, new byte[0], 0);
    assertAgrees(
        reference,
        realisations,
        (observer, index) -> simulator.run(streams.block(index), observer));
  }

  private static void assertAgrees(
      JsonNode reference, int realisations, ObjIntConsumer<SnapshotObserver> realisation) {
    Map<String, List<Double>> found = simulate(jobOf(reference), realisations, realisation);
    double z = FalseAlarm.zLimit(reference.get("values").size());
    for (JsonNode row : reference.get("values")) {
      String name = row.get(0).asText() + " " + row.get(1).asText();
      List<Double> ours = found.get(name);
      double mean = ours.stream().mapToDouble(x -> x).average().orElseThrow();
      double squares = ours.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
      double theirs = row.get(3).asDouble();
      // A smaller run may lack the rare realisations, and then its own error is too small.
      double se =
          Math.max(Math.sqrt(squares) / ours.size(), theirs * Math.sqrt(1e4 / realisations));
      assertThat(mean)
          .as(name)
          .isCloseTo(row.get(2).asDouble(), within(z * Math.hypot(se, theirs)));
    }
  }

  private static Map<String, List<Double>> simulate(
      Case job, int realisations, ObjIntConsumer<SnapshotObserver> realisation) {
    Recording recording = job.recording();
    Map<String, List<Double>> found = new HashMap<>();
    ObjDoubleConsumer<String> note =
        (name, value) -> {
          if (!Double.isNaN(value)) {
            found.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
          }
        };
    Measurement measurement = new Measurement(job.point().types());
    List<Measure> measures = Measures.of(job.point().types()).recordedBy(recording);
    for (int index = 0; index < realisations; index++) {
      double[] times = new double[recording.events().size()];
      Arrays.fill(times, Double.NaN);
      boolean[] reached = {false};
      realisation.accept(
          new SnapshotObserver() {
            @Override
            public void snapshot(int snapshot, Population cells, double time) {
              if (snapshot == recording.snapshots() - 1) {
                reached[0] = true;
                measurement.take(cells, time);
                measures.forEach(
                    m ->
                        note.accept(
                            m.subpopulation().label() + " " + m.label(), measurement.value(m)));
              }
            }

            @Override
            public void event(int event, double time, long cells) {
              times[event] = time;
            }
          },
          index);
      note.accept("all reached", reached[0] ? Double.NaN : 0);
      for (int event = 0; event < times.length; event++) {
        String name = recording.events().get(event).name();
        note.accept("event " + name, Double.isNaN(times[event]) ? 0 : 1);
        note.accept("time " + name, times[event]);
      }
    }
    return found;
  }
}
