package ecdnasweep.engine.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.cost.IndividualCells;
import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.SnapshotObserver;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.input.job.Jobs;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Population;
import ecdnasweep.random.Streams;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measurement;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.testing.FalseAlarm;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds rounds against /reference/general.jsonl: jobs with the mean and standard error of their
 * statistics and events, from an independent plain simulator.
 */
class GeneralModelReferenceTest {
  private static final int REALISATIONS = 1200;

  static List<JsonNode> references() throws IOException {
    try (InputStream lines =
        GeneralModelReferenceTest.class.getResourceAsStream("/reference/general.jsonl")) {
      return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("references")
  void agrees(JsonNode reference) {
    String text = reference.get("job").toString();
    SweepJob job = Jobs.sweep(text.substring(1, text.length() - 1));
    Map<String, DoubleSummary> ours = simulate(job);

    for (JsonNode row : reference.get("values")) {
      String name = row.get(0).asText() + " " + row.get(1).asText();
      DoubleSummary values = ours.get(name);
      double tolerance =
          FalseAlarm.zLimit(reference.get("values").size())
              * Math.hypot(values.se(), row.get(3).asDouble());
      assertThat(values.mean())
          .as(name)
          .isCloseTo(row.get(2).asDouble(), org.assertj.core.api.Assertions.within(tolerance));
    }
  }

  private static Map<String, DoubleSummary> simulate(SweepJob job) {
    Point point = job.points().get(0);
    Recording recording = job.recording();
    Simulator simulator =
        IndividualCells.neededBy(point, recording, EngineChoice.AGGREGATE).isPresent()
            ? Engines.simulator(EngineChoice.AGGREGATE, recording)
            : new Simulator(new AggregateEngine(0, () -> {}), recording);
    simulator.use(point);
    Map<String, DoubleSummary> found = new HashMap<>();
    ObjDoubleConsumer<String> note =
        (name, value) -> found.computeIfAbsent(name, key -> new DoubleSummary()).add(value);
    Measurement measurement = new Measurement(point.types());
    List<Measure> measures = Measures.of(point.types()).recordedBy(recording);
    for (int index = 0; index < REALISATIONS; index++) {
      double[] times = recording.events().stream().mapToDouble(event -> Double.NaN).toArray();
      simulator.run(
          Streams.of(15, new byte[0], index),
          new SnapshotObserver() {
            @Override
            public void snapshot(int snapshot, Population cells, double time) {
              if (snapshot == recording.snapshots() - 1) {
                measurement.take(cells, time);
                measures.forEach(
                    measure ->
                        note.accept(
                            measure.subpopulation().label() + " " + measure.label(),
                            measurement.value(measure)));
              }
            }

            @Override
            public void event(int event, double time, long cells) {
              times[event] = time;
            }
          });
      for (int event = 0; event < times.length; event++) {
        note.accept(
            "event " + recording.events().get(event).name(), Double.isNaN(times[event]) ? 0 : 1);
        note.accept("time " + recording.events().get(event).name(), times[event]);
      }
    }
    return found;
  }
}
