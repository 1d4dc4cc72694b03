package ecdnasweep.app;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import ecdnasweep.job.Job;
import ecdnasweep.text.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a resolved job in the style of a job file, without the middle of long lists. It reads
 * tokens, since Jackson's mapper would add a fifth to the time that {@code check} takes.
 */
final class JobOutline {
  private static final int LONGEST_LIST = 16;
  private static final int WIDTH = 64;

  private JobOutline() {}

  static String of(Job job) {
    String seed = job.seedDrawn() ? "# no seed: one is drawn for the run" : "seed = " + job.seed();
    try (JsonParser json = new JsonFactory().createParser(job.resolved())) {
      json.nextToken();
      return seed + "\n" + String.join("\n", fields(json, "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> fields(JsonParser json, String newLine) throws IOException {
    List<String> fields = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String key = text(json.getText(), "\\w+");
      String sign = json.nextToken() == JsonToken.START_OBJECT ? " " : " = ";
      fields.add(key + sign + value(json, newLine));
    }
    return fields;
  }

  private static String text(String text, String bare) {
    return text.matches(bare)
        ? text
        : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  private static String value(JsonParser json, String newLine) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      String inner = newLine + "  ";
      List<String> fields = fields(json, inner);
      String line = String.join(", ", fields);
      return line.length() <= WIDTH
          ? "{ " + line + " }"
          : "{" + inner + String.join(inner, fields) + newLine + "}";
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<String> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json, newLine));
      }
      int size = items.size();
      if (size > LONGEST_LIST) {
        items.subList(3, size - 1).clear();
        items.add(3, "... " + (size - 4) + " more ...");
      }
      return "[" + String.join(", ", items) + "]";
    }
    return json.currentToken().isNumeric()
        ? Numbers.exact(json.getDecimalValue())
        : text(json.getText(), "[\\w.]+");
  }
}
