package ecdnasweep.store.run;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.Objects;

/** Reads and writes JSON with Jackson's streams. Its ObjectMapper is slow to start. */
public final class JsonText {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private JsonText() {}

  /**
   * Gives each entry of the outermost object or array one line. Closing it leaves {@code out} open.
   */
  public static JsonGenerator writer(Writer out) throws IOException {
    return FACTORY
        .createGenerator(out)
        .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
        .setPrettyPrinter(new LinePerEntry());
  }

  /** Numbers come without trailing zeros, so trees are equal if their values are. */
  public static JsonNode parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      parser.nextToken();
      JsonNode tree = node(parser);
      if (parser.nextToken() != null) {
        throw new IllegalArgumentException("Text follows the JSON value");
      }
      return tree;
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The object under a key of the outermost one, as it is written. */
  static String objectAt(String text, String key) {
    try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        boolean found = parser.nextToken() == JsonToken.START_OBJECT && name.equals(key);
        int from = (int) parser.currentTokenLocation().getCharOffset();
        parser.skipChildren();
        if (found) {
          return text.substring(from, (int) parser.currentTokenLocation().getCharOffset() + 1);
        }
      }
      throw new IllegalArgumentException("No object " + key);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static JsonNode node(JsonParser parser) throws IOException {
    return switch (Objects.requireNonNullElse(parser.currentToken(), JsonToken.NOT_AVAILABLE)) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
          parser.nextToken();
          object.set(key, node(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(node(parser));
        }
        yield array;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          NODES.numberNode(parser.getDecimalValue().stripTrailingZeros());
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      case VALUE_NULL -> NODES.nullNode();
      default -> throw new IllegalArgumentException("No JSON value");
    };
  }

  private static final class LinePerEntry extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    private static void put(JsonGenerator json, String outermost, String within)
        throws IOException {
      json.writeRaw(json.getOutputContext().getParent().inRoot() ? outermost : within);
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      put(json, "\n  ", "");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      put(json, "\n  ", "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      put(json, ",\n  ", ", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      put(json, ",\n  ", ", ");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      put(json, "\n}\n", "}");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      put(json, "\n]\n", "]");
    }
  }
}
