package ecdnasweep.input.job;

import com.typesafe.config.ConfigUtil;
import ecdnasweep.text.TypedNumbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Writes the resolved job. The library's renderer would sort keys, and spread lists over lines. */
final class ResolvedJson {
  private ResolvedJson() {}

  /** Takes maps, lists, numbers, flags, enums and text. Each key gets a line of its own. */
  static String write(Object value) {
    return write(value, "\n");
  }

  private static String write(Object value, String newLine) {
    if (value instanceof Map<?, ?> map) {
      String inner = newLine + "  ";
      StringJoiner fields = new StringJoiner("," + inner, "{" + inner, newLine + "}");
      map.forEach((key, field) -> fields.add(write(key, inner) + ": " + write(field, inner)));
      return fields.toString();
    }
    if (value instanceof List<?> list) {
      StringJoiner items = new StringJoiner(", ", "[", "]");
      list.forEach(item -> items.add(write(item, newLine)));
      return items.toString();
    }
    if (value instanceof Number number) {
      return TypedNumbers.show(new BigDecimal(number.toString()));
    }
    if (value instanceof Enum<?> choice) {
      return ConfigUtil.quoteString(choice.name().toLowerCase(Locale.ROOT));
    }
    return value instanceof String text ? ConfigUtil.quoteString(text) : value.toString();
  }
}
