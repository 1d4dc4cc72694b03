package ecdnasweep.sql;

import ecdnasweep.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;

/** Cuts Spark's errors down to what is wrong, and where. */
final class SqlErrors {
  private static final Pattern PLACE = Pattern.compile("[;(] ?line (\\d+),? pos (\\d+)\\)?");
  private static final Pattern CODES = Pattern.compile("^\\[[A-Z_.\\d]+] | ?SQLSTATE: \\w+|;$");
  private static final Pattern UNKNOWN_TABLE = Pattern.compile("The table or view (\\S+) cannot");
  private static final Pattern DAMAGED_FILE = Pattern.compile("\\S+/chunk-\\d+\\.parquet");

  private SqlErrors() {}

  static RuntimeException explain(
      Exception failure, Statement statement, String source, List<String> views) {
    if (failure instanceof AnalysisException mistake) {
      return new BadInputException(describe(mistake, statement, source, views), failure);
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (isFaultOfQuery(cause)) {
        return new BadInputException(
            source + ", line " + statement.line() + ": " + gist(message), failure);
      }
      Matcher file = DAMAGED_FILE.matcher(message);
      if (file.find()) {
        String advice = " cannot be read. Copy it anew, or repeat the command that made it.";
        return new UncheckedIOException(new IOException(file.group() + advice, failure));
      }
    }
    return failure instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(failure);
  }

  // SQLSTATE 21 is for too many rows, 22 for a bad value, 42 for bad syntax, P0 for raise_error.
  private static boolean isFaultOfQuery(Throwable cause) {
    return cause instanceof IllegalArgumentException
        || (cause instanceof SparkThrowable error
            && String.valueOf(error.getSqlState()).matches("(21|22|42|P0)..."));
  }

  private static String describe(
      AnalysisException mistake, Statement statement, String source, List<String> views) {
    String message = mistake.getSimpleMessage();
    String advice = gist(message);
    Matcher table = UNKNOWN_TABLE.matcher(advice);
    if (table.find()) {
      advice =
          "There is no table %s. This folder has: %s."
              .formatted(table.group(1), String.join(", ", views));
    } else if (statement.text().matches("(?s).*[\u2018\u2019\u201c\u201d].*")) {
      advice += " The query has curly quotes, which SQL does not know: type plain ones (').";
    }
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return source + ", line " + statement.line() + ": " + advice;
    }
    int linesIn = Integer.parseInt(place.group(1)) - 1;
    String text = statement.text().lines().skip(linesIn).findFirst().orElse("");
    return "%s, line %d: %s%n  %s%n  %s^"
        .formatted(
            source,
            statement.line() + linesIn,
            advice,
            text.replace('\t', ' '),
            " ".repeat(Math.min(text.length(), Integer.parseInt(place.group(2)))));
  }

  private static String gist(String message) {
    String line = message.strip().lines().findFirst().orElse("");
    return CODES.matcher(PLACE.matcher(line).replaceAll("")).replaceAll("").strip();
  }
}
