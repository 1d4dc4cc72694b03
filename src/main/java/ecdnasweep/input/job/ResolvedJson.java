package ecdnasweep.input.job;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** The resolved job as JSON: plain data, with every default and the content of every file. */
final class ResolvedJson {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .addModule(new SimpleModule().addSerializer(Double.class, new AsTyped()))
          .build();

  /** Writes 10000 and not 10000.0. */
  private static final class AsTyped extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      out.writeNumber(Numbers.exact(value));
    }
  }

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
