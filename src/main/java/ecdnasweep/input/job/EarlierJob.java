package ecdnasweep.input.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import ecdnasweep.input.job.TopLevelReader.Stored;
import ecdnasweep.model.ParameterKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Migrates a job of results format 1 or 2: it states each default that has changed since, so that
 * the job keeps the meaning with which it was run.
 */
final class EarlierJob {
  static final int LAST_FORMAT = 2;

  /** A key's name where a value stands, unless it is a rule's or already names a phase. */
  private static final Pattern TIE =
      Pattern.compile("(?<![\\w.])(?!(?:max|sum|product)\\b|phase\\d)(?:grid\\.)?([a-z][\\w.]*)");

  /** Keys of a grid whose text is no tie. */
  private static final Set<String> WORDS = Set.of("start", "segregation", "repeat", "scale");

  private EarlierJob() {}

  /** Changes the job in place. */
  static Stored migrate(ObjectNode job, boolean seedDrawn) {
    Set<ParameterKind> stated = EnumSet.noneOf(ParameterKind.class);
    boolean mixCells = job.path("types").size() != 1;
    JsonNode fit = job.path("fit");
    JsonNode grid = job.path("grid");
    List<JsonNode> layers = List.of(grid, fit.path("cultures"), fit.path("models"));
    if (mixCells && sets(layers, "d", "d_y", "d_r")) {
      if (!sets(layers, "d_m")) {
        stated.add(ParameterKind.MIX_DEATH);
      }
      for (JsonNode block : grid.isArray() ? grid : List.of(grid)) {
        ((ObjectNode) block).putIfAbsent("d_m", job.numberNode(0));
      }
    }
    if (sets(layers, "phase2")) {
      layers.forEach(EarlierJob::endTiesWithTheirPhase);
    }
    if (fit instanceof ObjectNode keys) {
      keys.putIfAbsent("method", TextNode.valueOf("rejection"));
      if (sets(layers, "detection")) {
        stated.add(ParameterKind.START_DETECTION);
        valuesOf(layers, "start")
            .filter(start -> start.has("counts"))
            .forEach(start -> ((ObjectNode) start).put("detection", 1));
      }
    }
    boolean cosegregates =
        valuesOf(layers, "cosegregation").anyMatch(own -> !own.isNumber() || own.asDouble() > 0);
    return new Stored(seedDrawn, stated, mixCells && cosegregates);
  }

  private static boolean sets(List<JsonNode> layers, String... keys) {
    return Stream.of(keys).anyMatch(key -> valuesOf(layers, key).findAny().isPresent());
  }

  /** Of a key at any depth. */
  private static Stream<JsonNode> valuesOf(List<JsonNode> layers, String key) {
    return layers.stream().flatMap(layer -> layer.findValues(key).stream());
  }

  /** Ties in later phases were stored with their phase, so the others are those of the first. */
  private static JsonNode endTiesWithTheirPhase(JsonNode value) {
    if (value instanceof ObjectNode block) {
      for (Map.Entry<String, JsonNode> field : block.properties()) {
        if (!WORDS.contains(field.getKey())) {
          field.setValue(endTiesWithTheirPhase(field.getValue()));
        }
      }
    } else if (value instanceof ArrayNode list) {
      for (int i = 0; i < list.size(); i++) {
        list.set(i, endTiesWithTheirPhase(list.get(i)));
      }
    }
    return value.isTextual()
        ? TextNode.valueOf(TIE.matcher(value.asText()).replaceAll("phase1.$1"))
        : value;
  }
}
