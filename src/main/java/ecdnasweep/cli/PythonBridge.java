package ecdnasweep.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import ecdnasweep.app.Operations;
import ecdnasweep.model.BadInputException;
import ecdnasweep.sql.Answer;
import ecdnasweep.sql.SqlSession;
import ecdnasweep.sql.Statement;
import ecdnasweep.store.fs.RemoteFiles;
import ecdnasweep.store.run.JsonText;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/**
 * One call from the Python package, through Py4J. It runs on a thread of its own, so that Python
 * can show its progress and interrupt it. Only the package of the same version may rely on it.
 *
 * <p>A request is the words of a command, or else a question about a folder, whose answer is JSON:
 *
 * <ul>
 *   <li>{@code ?tables DIR}: the names of the tables;
 *   <li>{@code ?files DIR TABLE SCRATCH}: the local paths of a table's files;
 *   <li>{@code ?page DIR SCRATCH POINT...}: the local path of the report, which is written anew;
 *   <li>{@code ?query DIR SQL}: the names of the columns, and then each row.
 * </ul>
 *
 * <p>The files of a remote folder are copied to SCRATCH.
 */
public final class PythonBridge {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private @Nullable Iterable<Map.Entry<String, String>> hadoop;
  private @Nullable Thread worker;
  private volatile @Nullable Integer status;
  private Screen screen = new Screen(err, false);

  /** Standard error, whose reader Python knows better than this JVM does. */
  static final class Screen extends ErrorOutput {
    private final boolean watched;

    private Screen(StringWriter err, boolean watched) {
      super(err);
      this.watched = watched;
    }

    /** Whether a person looks on, for whom progress is drawn in place. */
    boolean isWatched() {
      return watched;
    }
  }

  /** Reaches URIs with the settings of the caller's session. */
  public void useHadoopSettings(Iterable<Map.Entry<String, String>> settings) {
    hadoop = settings;
  }

  /** Begins the request, a JSON list of words, and returns at once. */
  public void start(String request, boolean watched) {
    List<String> words = new ArrayList<>();
    JsonText.parse(request).forEach(word -> words.add(word.textValue()));
    screen = new Screen(err, watched);
    worker = new Thread(() -> status = serve(words), "ecdna-sweep-python");
    worker.setDaemon(true);
    worker.setContextClassLoader(PythonBridge.class.getClassLoader());
    worker.start();
  }

  /** JSON: what is new in {@code out} and {@code err}, and at the end the status and failure. */
  public String poll() throws IOException {
    // First, so that nothing that was printed before the end is missed.
    Integer ended = status;
    StringWriter news = new StringWriter();
    try (JsonGenerator json = JsonText.writer(news)) {
      json.writeStartObject();
      json.writeObjectField("status", ended);
      json.writeStringField("failure", screen.failure());
      json.writeStringField("out", drain(out.getBuffer()));
      json.writeStringField("err", drain(err.getBuffer()));
      json.writeEndObject();
    }
    return news.toString();
  }

  /** Asks the request to stop; {@link #poll} tells when it has. */
  public void cancel() {
    if (worker == null) {
      status = ExitCode.SOFTWARE;
    } else {
      worker.interrupt();
    }
  }

  private static String drain(StringBuffer buffer) {
    String text = buffer.toString();
    buffer.delete(0, text.length());
    return text;
  }

  private int serve(List<String> words) {
    if (hadoop != null) {
      RemoteFiles.useOnThisThread(hadoop);
    }
    if (!words.get(0).startsWith("?")) {
      return Main.execute(new PrintWriter(out), screen, words.toArray(String[]::new));
    }
    try (JsonGenerator json = JsonText.writer(out)) {
      SparkDefaults.load();
      answer(words.get(0), ResultsFolder.at(words.get(1)), words.subList(2, words.size()), json);
      return ExitCode.OK;
    } catch (IOException | RuntimeException | Error e) {
      return Main.explain(e, screen);
    }
  }

  private void answer(String question, ResultsFolder folder, List<String> words, JsonGenerator json)
      throws IOException {
    switch (question) {
      case "?tables" -> writeList(Operations.files(folder, table -> false).keySet(), json);
      case "?files" -> {
        List<String> paths = new ArrayList<>();
        String table = words.get(0);
        for (String file : Operations.files(folder, table::equals).getOrDefault(table, List.of())) {
          paths.add(localPath(file, words.get(1)));
        }
        writeList(paths, json);
      }
      case "?page" -> {
        List<Integer> points = words.stream().skip(1).map(Integer::valueOf).toList();
        json.writeString(localPath(Operations.report(folder, points), words.get(0)));
      }
      case "?query" -> query(folder, words.get(0), json);
      default -> throw new IllegalArgumentException(question);
    }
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

  private void query(ResultsFolder folder, String script, JsonGenerator json) {
    List<Statement> statements = Statement.split(Encoding.clean(script));
    if (statements.isEmpty()) {
      throw new BadInputException("The query holds no SQL statement.");
    }
    // Python reads a bare NaN or Infinity as a number.
    json.disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS.mappedFeature());
    try (SqlSession session =
        Operations.sql(folder, script, line -> screen.println("Warning: " + line))) {
      for (Statement statement : statements.subList(0, statements.size() - 1)) {
        session.query(statement, "The query", answer -> {});
      }
      Statement last = statements.get(statements.size() - 1);
      session.query(last, "The query", answer -> write(answer, json));
    }
  }

  private static void write(Answer answer, JsonGenerator json) {
    try {
      json.writeStartArray();
      writeList(answer.columns(), json);
      while (answer.rows().hasNext()) {
        writeList(answer.rows().next(), json);
      }
      json.writeEndArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void writeList(Iterable<?> cells, JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (Object cell : cells) {
      if (cell instanceof Answer.Nested nested) {
        json.writeRawValue(nested.json());
      } else {
        json.writeObject(cell);
      }
    }
    json.writeEndArray();
  }
}
