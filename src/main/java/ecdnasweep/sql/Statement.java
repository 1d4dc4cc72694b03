package ecdnasweep.sql;

import ecdnasweep.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.UpperCaseCharStream;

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
    CodePointCharStream text = CharStreams.fromString(script);
    SqlBaseLexer lexer = new SqlBaseLexer(new UpperCaseCharStream(text));
    List<Statement> statements = new ArrayList<>();
    Token first = null;
    Token token;
    do {
      token = lexer.nextToken();
      if (ends(token) && first != null) {
        Interval own = Interval.of(first.getStartIndex(), token.getStartIndex() - 1);
        statements.add(new Statement(text.getText(own).strip(), first.getLine()));
        first = null;
      } else if (!ends(token) && first == null) {
        // A comment that is never closed is left for Spark to complain of.
        boolean hidden = token.getChannel() == Token.HIDDEN_CHANNEL;
        first = hidden && !lexer.has_unclosed_bracketed_comment ? null : token;
      }
    } while (token.getType() != Token.EOF);
    return statements;
  }

  private static boolean ends(Token token) {
    String text = token.getText();
    return token.getType() == Token.EOF || text.equals(";") || text.startsWith(CELL_BREAK);
  }
}
