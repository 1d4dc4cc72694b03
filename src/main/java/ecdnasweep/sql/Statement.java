package ecdnasweep.sql;

import ecdnasweep.model.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * One SQL statement of a script. Spark takes only one at a time.
 *
 * @param line where its text begins in the script, from 1
 */
public record Statement(String text, int line) {
  private static final String CELL_BREAK = "-- COMMAND ----------";

  /** The statements of a script that must have one. {@code source} names it in the message. */
  public static List<Statement> allOf(String script, String source) {
    List<Statement> statements = split(script);
    if (statements.isEmpty()) {
      throw new BadInputException(source + " holds no SQL statement.");
    }
    return statements;
  }

  /** Cuts at semicolons and between a notebook's cells, and drops what is only comment. */
  public static List<Statement> split(String script) {
    List<Statement> statements = new ArrayList<>();
    int start = -1;
    int startLine = 1;
    int line = 1;
    int at = 0;
    while (at < script.length()) {
      int next = endOfToken(script, at);
      boolean comment = script.startsWith("--", at) || script.startsWith("/*", at);
      if (script.charAt(at) == ';' || script.startsWith(CELL_BREAK, at)) {
        if (start >= 0) {
          statements.add(new Statement(script.substring(start, at).strip(), startLine));
        }
        start = -1;
      } else if (start < 0 && !comment && !Character.isWhitespace(script.charAt(at))) {
        start = at;
        startLine = line;
      }
      for (; at < next; at++) {
        line += script.charAt(at) == '\n' ? 1 : 0;
      }
    }
    if (start >= 0) {
      statements.add(new Statement(script.substring(start).strip(), startLine));
    }
    return statements;
  }

  /** The end of the comment, quoted text or single character that begins at {@code at}. */
  private static int endOfToken(String script, int at) {
    char first = script.charAt(at);
    if (script.startsWith("--", at)) {
      int end = script.indexOf('\n', at);
      return end < 0 ? script.length() : end;
    }
    if (script.startsWith("/*", at)) {
      return endOfComment(script, at);
    }
    if (first != '\'' && first != '"' && first != '`') {
      return at + 1;
    }
    boolean raw = first == '`' || script.substring(Math.max(0, at - 2), at).matches("(?s)\\W?[rR]");
    int end = at + 1;
    while (end < script.length() && script.charAt(end) != first) {
      end += script.charAt(end) == '\\' && !raw ? 2 : 1;
    }
    return Math.min(end + 1, script.length());
  }

  // Spark's comments nest. One that is never closed is left for Spark to complain of.
  private static int endOfComment(String script, int at) {
    int depth = 0;
    int end = at;
    while (end < script.length()) {
      int step = script.startsWith("/*", end) ? 1 : script.startsWith("*/", end) ? -1 : 0;
      depth += step;
      end += step == 0 ? 1 : 2;
      if (depth == 0) {
        return end;
      }
    }
    return at + 1;
  }
}
