package ecdnasweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.store.fs.RemoteFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/**
 * One call from the Python package, through Py4J. It runs on a thread of its own, so that Python
 * can show its progress and interrupt it. Only the package of the same version may rely on it.
 */
public final class PythonBridge {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** What has been printed since the last poll, and how the call stands. */
  record News(
      @Nullable Integer status,
      String failure,
      ProgressBar.@Nullable Reading progress,
      String out,
      String err) {}

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private @Nullable Iterable<Map.Entry<String, String>> hadoop;
  private @Nullable Thread worker;
  private volatile @Nullable Integer status;
  private volatile String failure = "";
  private volatile ProgressBar.@Nullable Reading progress;

  /** Reaches URIs with the settings of the caller's session. */
  public void useHadoopSettings(Iterable<Map.Entry<String, String>> settings) {
    hadoop = settings;
  }

  /**
   * Begins a request, and returns at once.
   *
   * @param request a JSON list: the words of a command, or those of {@link PythonQuestions}
   * @param watched whether Python draws the progress, which otherwise goes to the log
   */
  public void start(String request, boolean watched) throws IOException {
    String[] words = JSON.readValue(request, String[].class);
    worker = new Thread(() -> status = serve(words, watched), "ecdna-sweep-python");
    worker.setDaemon(true);
    worker.setContextClassLoader(PythonBridge.class.getClassLoader());
    worker.start();
  }

  /** The {@link News}, as JSON. */
  public String poll() throws IOException {
    // The status is read first, so that nothing that was printed before the end is missed.
    return JSON.writeValueAsString(new News(status, failure, progress, drain(out), drain(err)));
  }

  /** Asks the request to stop; {@link #poll} tells when it has. */
  public void cancel() {
    if (worker == null) {
      status = ExitCode.SOFTWARE;
    } else {
      worker.interrupt();
    }
  }

  private static String drain(StringWriter printed) {
    String text = printed.toString();
    printed.getBuffer().delete(0, text.length());
    return text;
  }

  private int serve(String[] words, boolean watched) {
    if (hadoop != null) {
      RemoteFiles.useOnThisThread(hadoop);
    }
    PrintWriter errors = new PrintWriter(err);
    try {
      if (words[0].startsWith("?")) {
        PythonQuestions.answer(out, errors, words);
      } else {
        Main.call(new PrintWriter(out), errors, watched ? now -> progress = now : null, words);
      }
      return ExitCode.OK;
    } catch (Exception | Error e) {
      failure = Main.explain(e, errors);
      return Main.statusOf(e);
    }
  }
}
