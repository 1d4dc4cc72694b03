package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A formula in other keys, of which a tie is the shortest. Two are equal wherever they were typed.
 *
 * @param subject begins a message about it, such as "job.conf:3: grid.s_r"
 */
public record Expression(String text, String subject, Formula formula) implements Term {
  private static final int SHOWN_AROUND = 35;

  /** Refuses text that is no formula. */
  public Expression(String text, String subject) {
    this(text, subject, FormulaParser.parse(text, subject));
  }

  boolean isTie() {
    return formula instanceof Formula.Name;
  }

  /** Its message ends with the text and a mark under the position, which counts from 0. */
  static BadInputException mistake(String text, String subject, int position, String problem) {
    int from = Math.max(0, position - SHOWN_AROUND);
    int to = Math.min(text.length(), position + SHOWN_AROUND);
    String before = (from > 0 ? "..." : "") + text.substring(from, position);
    String line = before + text.substring(position, to) + (to < text.length() ? "..." : "");
    String shown = line.replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.length()) + "^";
    return new BadInputException(
        subject
            + " has a mistake at character "
            + (position + 1)
            + ": "
            + problem
            + "\n  "
            + shown);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression expression && text.equals(expression.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
