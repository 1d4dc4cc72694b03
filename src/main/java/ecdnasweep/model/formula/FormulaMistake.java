package ecdnasweep.model.formula;

/** A mistake at one place in the text of a formula. */
public final class FormulaMistake extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_AROUND = 35;

  /**
   * The message goes on from a key, and ends with the text and a mark under the place.
   *
   * @param position from 0
   */
  public FormulaMistake(String text, int position, String problem) {
    super(message(text, position, problem));
  }

  /** Of the text as a whole. */
  public FormulaMistake(String predicate) {
    super(predicate);
  }

  private static String message(String text, int position, String problem) {
    int from = Math.max(0, position - SHOWN_AROUND);
    int to = Math.min(text.length(), position + SHOWN_AROUND);
    String before = (from > 0 ? "..." : "") + text.substring(from, position);
    String line = before + text.substring(position, to) + (to < text.length() ? "..." : "");
    return "has a mistake at character %d: %s\n  %s\n  %s^"
        .formatted(
            position + 1, problem, line.replaceAll("\\p{Cc}", " "), " ".repeat(before.length()));
  }
}
