package ecdnasweep.input.job;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The resolved job as JSON: plain data, with every default and the content of every file. */
final class ResolvedJson {
  private ResolvedJson() {}

  /**
   * Takes sections, maps, lists, numbers, flags, enums and text. Jackson's mapper could write them,
   * but loading it would add a fifth to the time of {@code check}.
   */
  static String write(Section job) {
    StringWriter json = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(json)) {
      write(job, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return json.toString();
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Section section) {
      write(section.resolved(), out);
    } else if (value instanceof Map<?, ?> block) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : block.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof Double number) {
      // As it would be typed: 10000, and not 10000.0.
      out.writeNumber(Numbers.exact(number));
    } else {
      out.writeObject(value instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : value);
    }
  }

  static ObjectNode read(String json, Place source) {
    try {
      return new ObjectMapper().readValue(json, ObjectNode.class);
    } catch (JsonProcessingException e) {
      throw source.fault("the stored job is damaged: " + e.getOriginalMessage());
    }
  }

  /** As maps, lists, numbers, flags and text. */
  static Object plain(JsonNode block) {
    return new ObjectMapper().convertValue(block, Object.class);
  }
}
