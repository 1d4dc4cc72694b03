package ecdnasweep.input.hocon;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.List;

/** Writes a resolved job in the style of a job file, without the middle of long lists. */
public final class Outline {
  private static final int LONGEST_LIST = 16;
  private static final int WIDTH = 64;

  private Outline() {}

  public static String of(Node job) {
    return String.join("\n", fields(job, "\n"));
  }

  private static List<String> fields(Node block, String newLine) {
    List<String> fields = new ArrayList<>();
    for (String key : block.keys()) {
      Node field = block.get(key);
      fields.add(key + (field.isBlock() ? " " : " = ") + value(field, newLine));
    }
    return fields;
  }

  private static String value(Node node, String newLine) {
    if (node.isText()) {
      String text = node.raw();
      return text.matches("[\\w.+-]+") ? text : ConfigUtil.quoteString(text);
    }
    String inner = newLine + "  ";
    if (node.isBlock()) {
      List<String> fields = fields(node, inner);
      String line = String.join(", ", fields);
      return line.length() <= WIDTH && !node.key().equals("grid")
          ? "{ " + line + " }"
          : "{" + inner + String.join(inner, fields) + newLine + "}";
    }
    List<Node> items = node.items();
    boolean cut = items.size() > LONGEST_LIST;
    List<String> shown = new ArrayList<>();
    items.stream().limit(cut ? 3 : LONGEST_LIST).forEach(item -> shown.add(value(item, newLine)));
    if (cut) {
      shown.add("... " + (items.size() - 4) + " more ...");
      shown.add(value(items.get(items.size() - 1), newLine));
    }
    return "[" + String.join(", ", shown) + "]";
  }
}
