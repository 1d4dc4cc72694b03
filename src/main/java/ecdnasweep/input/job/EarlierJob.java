package ecdnasweep.input.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import ecdnasweep.model.ParameterKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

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

  private final Set<ParameterKind> stated = EnumSet.noneOf(ParameterKind.class);
  private final boolean firstTypeLeads;

  /** Changes the job in place. */
  EarlierJob(ObjectNode job) {
    boolean mixCells = job.path("types").size() != 1;
    JsonNode fit = job.path("fit");
    List<JsonNode> layers = List.of(job.path("grid"), fit.path("cultures"), fit.path("models"));
    if (mixCells && sets(layers, "d", "d_y", "d_r")) {
      if (!sets(layers, "d_m")) {
        stated.add(ParameterKind.MIX_DEATH);
      }
      blocks(job.path("grid")).forEach(block -> block.putIfAbsent("d_m", job.numberNode(0)));
    }
    if (sets(layers, "phase2")) {
      layers.forEach(EarlierJob::endTiesWithTheirPhase);
    }
    if (fit instanceof ObjectNode keys) {
      keys.putIfAbsent("method", TextNode.valueOf("rejection"));
      if (sets(layers, "detection")) {
        stated.add(ParameterKind.START_DETECTION);
        layers.stream()
            .flatMap(layer -> layer.findValues("start").stream())
            .filter(start -> start.has("counts"))
            .forEach(start -> ((ObjectNode) start).put("detection", 1));
      }
    }
    firstTypeLeads =
        mixCells
            && layers.stream()
                .flatMap(layer -> layer.findValues("cosegregation").stream())
                .anyMatch(value -> !value.isNumber() || value.asDouble() > 0);
  }

  /** The keys that only the migration sets, so that the stored tables have no column for them. */
  Set<ParameterKind> stated() {
    return stated;
  }

  /** Whether it sets {@code cosegregation}, whose rule was another, and cannot be stated. */
  boolean firstTypeLeads() {
    return firstTypeLeads;
  }

  private static boolean sets(List<JsonNode> layers, String... keys) {
    return layers.stream()
        .anyMatch(layer -> List.of(keys).stream().anyMatch(key -> layer.findValue(key) != null));
  }

  private static List<ObjectNode> blocks(JsonNode grid) {
    List<ObjectNode> blocks = new ArrayList<>();
    (grid.isArray() ? grid : List.of(grid)).forEach(block -> blocks.add((ObjectNode) block));
    return blocks;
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
