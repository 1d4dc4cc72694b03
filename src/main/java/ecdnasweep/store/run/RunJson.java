package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.parquet.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.io.function.Uncheck;

/**
 * run.json as text: a {@link RunRecord} with the keys of its parts side by side, and its tables
 * described apart from their names. Keys that a later release adds are passed over.
 */
final class RunJson {
  private static final List<String> PARTS = List.of("versions", "identity", "state", "plan");

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private RunJson() {}

  static byte[] write(RunRecord record) throws IOException {
    ObjectNode nested = MAPPER.valueToTree(record);
    ObjectNode json = MAPPER.createObjectNode().put("program", Program.NAME);
    for (String part : PARTS) {
      nested.remove(part).properties().forEach(key -> json.set(key.getKey(), key.getValue()));
    }
    ObjectNode schemas = json.<ObjectNode>setAll(nested).putObject("schemas");
    for (ArrayNode tables : listsOfTables(json)) {
      for (int i = 0; i < tables.size(); i++) {
        ObjectNode table = (ObjectNode) tables.get(i);
        tables.set(i, table.remove("name"));
        schemas.set(tables.get(i).asText(), table);
      }
    }
    String job = json.remove("job").asText().strip().replace("\n", "\n  ");
    // A line for each key, so that a script can grep for the status.
    StringJoiner lines = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    json.properties().forEach(key -> lines.add("\"" + key.getKey() + "\": " + key.getValue()));
    return lines.add("\"job\": " + job).toString().getBytes(UTF_8);
  }

  /** {@code place} names the file in messages. */
  static RunRecord read(byte[] content, String place) {
    try {
      if (!(MAPPER.readTree(content) instanceof ObjectNode json)
          || !json.path("program").asText().equals(Program.NAME)) {
        throw new IOException("Another program's file");
      }
      if (json.path("format_version").asInt() > RunRecord.FORMAT) {
        throw new BadInputException(
            "%s was written by %s %s, in a newer format than version %s reads. Use that release."
                .formatted(
                    place, Program.NAME, json.path("program_version").asText(), Program.version()));
      }
      json.put("job", json.required("job").toPrettyString());
      json.putIfAbsent("submission", json.nullNode());
      json.putIfAbsent("checksums", json.objectNode());
      for (ArrayNode tables : listsOfTables(json)) {
        List<JsonNode> described = new ArrayList<>();
        for (JsonNode name : tables) {
          describe(name.asText(), json).ifPresent(described::add);
        }
        tables.removeAll().addAll(described);
      }
      ObjectNode nested = json.objectNode().setAll(json);
      PARTS.forEach(
          part -> nested.set(part, part.equals("plan") && !json.has("chunks") ? null : json));
      return MAPPER.treeToValue(nested, RunRecord.class);
    } catch (IOException | IllegalArgumentException | ClassCastException e) {
      throw new BadInputException(
          "%s was not written by %s, or is damaged. It was left as it is: use another folder."
              .formatted(place, Program.NAME),
          e);
    }
  }

  /** That of the run, and those of its additions. */
  private static List<ArrayNode> listsOfTables(JsonNode json) {
    List<ArrayNode> lists = new ArrayList<>(List.of((ArrayNode) json.required("tables")));
    json.path("additions").forEach(added -> lists.add((ArrayNode) added.required("tables")));
    return lists;
  }

  private static Optional<JsonNode> describe(String table, JsonNode json) {
    // A table's name is that of a folder, whose files a run may remove.
    if (table.matches("\\w+") && json.path("schemas").path(table) instanceof ObjectNode schema) {
      return Optional.of(schema.put("name", table));
    }
    Column[] ofPoints = MAPPER.convertValue(json.required("point_columns"), Column[].class);
    return FormatOne.table(table, List.of(ofPoints)).map(MAPPER::valueToTree);
  }

  static JsonNode tree(String json) {
    return Uncheck.get(() -> MAPPER.readTree(json));
  }
}
