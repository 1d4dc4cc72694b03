package ecdnasweep.cli;

import ecdnasweep.app.Operations;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.model.BadInputException;
import ecdnasweep.sql.Answer;
import ecdnasweep.sql.SqlSession;
import ecdnasweep.sql.Statement;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Encoding;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sql",
    description = "Queries the tables of a results folder with Spark SQL.",
    footer = {
      "  ecdna-sweep sql results/quickstart 'SHOW TABLES'",
      "  ecdna-sweep sql results/quickstart 'DESCRIBE moments'",
      "  ecdna-sweep sql results/quickstart 'SELECT * FROM moments' --format csv > moments.csv",
      "  ecdna-sweep sql results/quickstart --file notebooks-export/first-look.sql"
    })
final class SqlCommand implements Runnable {
  private static final int MOST_MEGABYTES = 1;

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "DIR", description = "The results folder.")
  String location = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "One or more statements, in quotes. Each table is a view of its name.")
  @Nullable String query;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the statements from a file.")
  @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (the default), csv or json.")
  AnswerFormat format = AnswerFormat.TABLE;

  private boolean printedOne;

  @Override
  public void run() {
    String script = script();
    String source = file == null ? "The query" : file;
    List<Statement> statements = Statement.allOf(script, source);
    ResultsFolder folder = ResultsFolder.at(location);
    try (SqlSession session =
        Operations.sql(folder, script, line -> err().println("Warning: " + line))) {
      for (Statement statement : statements) {
        session.query(statement, source, this::print);
      }
    }
  }

  String script() {
    if (file != null && query == null) {
      return new Location(file).read(RemoteFiles::open, MOST_MEGABYTES, "The SQL file");
    }
    if (query != null && file == null) {
      return Encoding.clean(query);
    }
    throw new BadInputException(
        "Give either a query in quotes or --file. For example: %s sql %s 'SHOW TABLES'"
            .formatted(Hints.command(), Hints.quote(location)));
  }

  private void print(Answer answer) throws IOException {
    if (!answer.columns().isEmpty()) {
      PrintWriter out = spec.commandLine().getOut();
      out.print(printedOne ? "\n" : "");
      printedOne = true;
      format.print(answer, out, err());
      out.flush();
    }
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
