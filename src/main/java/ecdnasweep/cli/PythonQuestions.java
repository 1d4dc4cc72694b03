package ecdnasweep.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import ecdnasweep.app.Operations;
import ecdnasweep.sql.SqlSession;
import ecdnasweep.sql.Statement;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What the Python package asks about a results folder. The answers are JSON, and the files of a
 * remote folder are copied to SCRATCH.
 *
 * <ul>
 *   <li>{@code ?tables DIR}: the names of the tables;
 *   <li>{@code ?files DIR SCRATCH TABLE}: the local paths of a table's files;
 *   <li>{@code ?page DIR SCRATCH POINT...}: the local path of the report, which is written anew;
 *   <li>{@code ?query DIR SQL}: the columns and the rows of the last statement.
 * </ul>
 */
final class PythonQuestions {
  // Python reads a bare NaN or Infinity as a number.
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .disable(SerializationFeature.WRAP_EXCEPTIONS)
          .build();

  private PythonQuestions() {}

  static void answer(Writer out, PrintWriter err, String... words) throws IOException {
    SparkDefaults.load();
    ResultsFolder folder = ResultsFolder.at(words[1]);
    switch (words[0]) {
      case "?tables" -> {
        Operations.requireSound(folder, table -> false);
        JSON.writeValue(out, Table.names(folder.tables()));
      }
      case "?files" -> JSON.writeValue(out, files(folder, words[3], words[2]));
      case "?page" -> {
        List<Integer> points = List.of(words).stream().skip(3).map(Integer::valueOf).toList();
        JSON.writeValue(out, localPath(Operations.report(folder, points), words[2]));
      }
      case "?query" -> query(folder, Encoding.clean(words[2]), out, err);
      default -> throw new IllegalArgumentException(words[0]);
    }
  }

  private static List<String> files(ResultsFolder folder, String table, String scratch)
      throws IOException {
    Operations.requireSound(folder, table::equals);
    List<String> paths = new ArrayList<>();
    for (String file : folder.has(table) ? folder.files(table) : List.<String>of()) {
      paths.add(localPath(folder.pathOf(table + "/" + file), scratch));
    }
    return paths;
  }

  private static String localPath(String file, String scratch) throws IOException {
    if (!RemoteFiles.isRemote(file)) {
      return ResultsFolder.localPath(file).toString();
    }
    Path copy = Path.of(scratch, file.substring(file.lastIndexOf('/') + 1));
    try (InputStream in = RemoteFiles.open(file)) {
      Files.copy(in, copy);
    }
    return copy.toString();
  }

  private static void query(ResultsFolder folder, String script, Writer out, PrintWriter err) {
    List<Statement> statements = Statement.allOf(script, "The query");
    try (SqlSession session =
        Operations.sql(folder, script, line -> err.println("Warning: " + line))) {
      int last = statements.size() - 1;
      statements.subList(0, last).forEach(each -> session.query(each, "The query", answer -> {}));
      session.query(statements.get(last), "The query", answer -> JSON.writeValue(out, answer));
    }
  }
}
