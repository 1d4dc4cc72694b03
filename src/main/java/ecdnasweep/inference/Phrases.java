package ecdnasweep.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** The numbers and lists in a fit's sentences. */
final class Phrases {
  private Phrases() {}

  /** To three digits. */
  static String brief(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Such as "a, b and c". */
  static String and(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Such as " in the model dose"; nothing where a job has no models. */
  static String inModel(String model) {
    return model.isEmpty() ? "" : " in the model " + model;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
