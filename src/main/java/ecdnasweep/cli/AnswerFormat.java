package ecdnasweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import ecdnasweep.sql.Answer;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to print the answer to a query. */
enum AnswerFormat {
  TABLE {
    @Override
    void print(Answer answer, PrintWriter out, PrintWriter err) {
      TextTable table = new TextTable(answer.columns());
      for (int row = 0; row < MOST_TABLE_ROWS && answer.rows().hasNext(); row++) {
        List<String> cells = new ArrayList<>();
        for (Object cell : answer.rows().next()) {
          cells.add(cell == null ? "NULL" : TextTable.text(cell));
        }
        table.add(cells);
      }
      table.print(out);
      if (answer.rows().hasNext()) {
        err.println("These are the first " + MOST_TABLE_ROWS + " rows. --format csv prints all.");
      }
    }
  },

  CSV {
    @Override
    void print(Answer answer, PrintWriter out, PrintWriter err) {
      CsvWriter csv =
          CsvWriter.builder()
              .lineDelimiter(LineDelimiter.LF)
              .quoteStrategy(QuoteStrategies.EMPTY)
              .bufferSize(0)
              .build(out);
      csv.writeRecord(answer.columns().stream().map(AnswerFormat::csvCell).toList());
      for (long row = 0; hasMore(answer, row, out); row++) {
        csv.writeRecord(answer.rows().next().stream().map(AnswerFormat::csvCell).toList());
      }
    }
  },

  JSON {
    @Override
    void print(Answer answer, PrintWriter out, PrintWriter err) throws IOException {
      List<String> keys = distinct(answer.columns());
      ObjectMapper json = new ObjectMapper();
      out.print("[");
      for (long row = 0; hasMore(answer, row, out); row++) {
        List<@Nullable Object> cells = answer.rows().next();
        StringJoiner object = new StringJoiner(", ", row == 0 ? "\n  {" : ",\n  {", "}");
        for (int i = 0; i < keys.size(); i++) {
          object.add(
              json.writeValueAsString(keys.get(i)) + ": " + json.writeValueAsString(cells.get(i)));
        }
        out.print(object);
      }
      out.print("\n]\n");
    }
  };

  /** A table must be held whole to align it. */
  static final int MOST_TABLE_ROWS = 10_000;

  private static final int ROWS_BETWEEN_CHECKS = 1024;

  /** The starts that a spreadsheet takes for a formula, in their full-width forms too. */
  private static final Pattern FORMULA =
      Pattern.compile("[\t\r\n]|\\s*[-=+@\uff1d\uff0b\uff0d\uff20]");

  abstract void print(Answer answer, PrintWriter out, PrintWriter err) throws IOException;

  /** Also false once nobody reads the output, as after {@code | head}. */
  private static boolean hasMore(Answer answer, long row, PrintWriter out) {
    return answer.rows().hasNext() && !(row % ROWS_BETWEEN_CHECKS == 0 && out.checkError());
  }

  private static @Nullable String csvCell(@Nullable Object cell) {
    if (cell instanceof String text && FORMULA.matcher(text).lookingAt()) {
      return "'" + text;
    }
    if (cell instanceof BigDecimal number) {
      return number.toPlainString();
    }
    return cell == null ? null : cell.toString();
  }

  /** A reader of JSON would keep only one of two equal keys, as a join gives them. */
  private static List<String> distinct(List<String> columns) {
    List<String> keys = new ArrayList<>();
    for (String column : columns) {
      String key = column;
      for (int n = 2; keys.contains(key) || (n > 2 && columns.contains(key)); n++) {
        key = column + "_" + n;
      }
      keys.add(key);
    }
    return keys;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
