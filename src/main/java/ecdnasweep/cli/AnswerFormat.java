package ecdnasweep.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import ecdnasweep.sql.Answer;
import ecdnasweep.store.run.JsonText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    void print(Answer answer, PrintWriter out, PrintWriter err) {
      List<String> keys = distinct(answer.columns());
      try (JsonGenerator json = JsonText.writer(out)) {
        json.writeStartArray();
        for (long row = 0; hasMore(answer, row, out); row++) {
          List<@Nullable Object> cells = answer.rows().next();
          json.writeStartObject();
          for (int i = 0; i < keys.size(); i++) {
            json.writeFieldName(keys.get(i));
            writeValue(json, cells.get(i));
          }
          json.writeEndObject();
        }
        json.writeEndArray();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  };

  /** A table must be held whole to align it. */
  static final int MOST_TABLE_ROWS = 10_000;

  private static final int ROWS_BETWEEN_CHECKS = 1024;

  /** The starts that a spreadsheet takes for a formula, in their full-width forms too. */
  private static final Pattern FORMULA =
      Pattern.compile("[\t\r\n]|\\s*[-=+@\uff1d\uff0b\uff0d\uff20]");

  abstract void print(Answer answer, PrintWriter out, PrintWriter err);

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

  private static void writeValue(JsonGenerator json, @Nullable Object cell) throws IOException {
    String text = String.valueOf(cell);
    // JSON has no number for NaN and the infinities.
    boolean unbounded = cell instanceof Number number && !Double.isFinite(number.doubleValue());
    if (cell instanceof String || unbounded) {
      json.writeString(text);
    } else {
      json.writeRawValue(text);
    }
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
