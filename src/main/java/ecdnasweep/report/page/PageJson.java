package ecdnasweep.report.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;

/**
 * Records, maps and arrays as JSON for a page's scripts. NaN is null, and enums are lower case.
 * Arrays of doubles, which are the bulk of a page, lose their last digits.
 */
final class PageJson {
  private static final int STORED_DIGITS = 6;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .registerModule(
              new SimpleModule()
                  .addSerializer(Double.class, serializer(PageJson::writeNumber))
                  .addSerializer(double.class, serializer(PageJson::writeNumber))
                  .addSerializer(double[].class, serializer(PageJson::writeNumbers))
                  .addSerializer(Enum.class, serializer(PageJson::writeName)));

  private PageJson() {}

  /** It holds no {@code <}, so no text in it can end the script element around it. */
  static String of(Object value) {
    try {
      return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeNumber(double value, JsonGenerator out) throws IOException {
    if (!Double.isFinite(value)) {
      out.writeNull();
    } else if (value == (int) value) {
      out.writeNumber((int) value);
    } else {
      out.writeNumber(value);
    }
  }

  private static void writeNumbers(double[] values, JsonGenerator out) throws IOException {
    out.writeStartArray();
    for (double value : values) {
      writeNumber(shorten(value), out);
    }
    out.writeEndArray();
  }

  /** Six significant digits, or all before the decimal point: a third of the text of a double. */
  static double shorten(double value) {
    double decimals = STORED_DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    double scale = Math.pow(10, Math.max(0, Math.min(300, decimals)));
    return Math.rint(value * scale) / scale;
  }

  private static void writeName(Enum<?> value, JsonGenerator out) throws IOException {
    out.writeString(value.name().toLowerCase(Locale.ROOT));
  }

  private interface Writer<T> {
    void write(T value, JsonGenerator out) throws IOException;
  }

  private static <T> JsonSerializer<T> serializer(Writer<T> writer) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        writer.write(value, out);
      }
    };
  }
}
