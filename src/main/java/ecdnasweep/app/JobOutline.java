package ecdnasweep.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import ecdnasweep.job.Job;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;

/** Writes a resolved job in the style of a job file, without the middle of long lists. */
final class JobOutline {
  private static final int LONGEST_LIST = 16;
  private static final int WIDTH = 64;

  private JobOutline() {}

  static String of(Job job) {
    String seed = job.seedDrawn() ? "# no seed: one is drawn for the run" : "seed = " + job.seed();
    JsonNode keys = StoredJob.tree(job);
    return seed + "\n" + String.join("\n", fields(keys, "\n"));
  }

  private static List<String> fields(JsonNode block, String newLine) {
    return block.properties().stream()
        .map(
            field ->
                text(field.getKey(), "\\w+")
                    + (field.getValue().isObject() ? " " : " = ")
                    + value(field.getValue(), newLine))
        .toList();
  }

  private static String text(String text, String bare) {
    return text.matches(bare) ? text : TextNode.valueOf(text).toString();
  }

  private static String value(JsonNode node, String newLine) {
    if (node.isValueNode()) {
      return node.isNumber() ? Numbers.exact(node.decimalValue()) : text(node.asText(), "[\\w.]+");
    }
    if (node.isObject()) {
      String inner = newLine + "  ";
      List<String> fields = fields(node, inner);
      String line = String.join(", ", fields);
      return line.length() <= WIDTH
          ? "{ " + line + " }"
          : "{" + inner + String.join(inner, fields) + newLine + "}";
    }
    boolean cut = node.size() > LONGEST_LIST;
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < (cut ? 3 : node.size()); i++) {
      shown.add(value(node.get(i), newLine));
    }
    if (cut) {
      shown.add("... " + (node.size() - 4) + " more ...");
      shown.add(value(node.get(node.size() - 1), newLine));
    }
    return "[" + String.join(", ", shown) + "]";
  }
}
