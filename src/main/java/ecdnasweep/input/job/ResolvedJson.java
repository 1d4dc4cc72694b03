package ecdnasweep.input.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.text.Place;
import java.io.UncheckedIOException;
import java.util.Map;

/** The resolved job as JSON: plain data, with every default and the content of every file. */
final class ResolvedJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE).build();

  private ResolvedJson() {}

  /** Takes maps, lists, numbers, flags, enums and text. */
  static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ObjectNode read(String json, Place source) {
    try {
      return MAPPER.readValue(json, ObjectNode.class);
    } catch (JsonProcessingException e) {
      throw source.fault("the stored job is damaged: " + e.getOriginalMessage());
    }
  }

  static Map<String, Object> plain(JsonNode block) {
    return MAPPER.convertValue(block, new TypeReference<>() {});
  }
}
