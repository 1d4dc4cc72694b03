package ecdnasweep.store.run;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names in a results folder. Only a file that has such a name is ever removed. */
public final class Layout {
  static final String RECORD = "run.json";
  static final String SUCCESS = "_SUCCESS";
  static final String REPORT = "report.html";
  static final String SCRATCH = "_tmp";
  static final String DONE = "_done";
  static final String PARTIALS = "_partials";
  static final String STATE = "_state";
  static final String CHECKSUMS = "_checksums";
  static final String LOCK = ".ecdna-sweep.lock";
  static final String STAGED = "_staged";

  /** A folder that has any of these, but no run.json, is another program's. */
  static final List<String> BOOKKEEPING =
      List.of(SUCCESS, DONE, PARTIALS, STATE, CHECKSUMS, STAGED);

  private static final Pattern NUMBER = Pattern.compile("(\\d{1,9})(\\.\\w+)?$");

  private static final Pattern CHUNK = Pattern.compile("chunk-\\d{1,9}\\.parquet");

  private Layout() {}

  public static String chunk(String table, int id) {
    return table + "/" + chunkFile(id);
  }

  public static String chunkFile(int id) {
    return "chunk-" + id + ".parquet";
  }

  public static boolean isChunk(String fileName) {
    return CHUNK.matcher(fileName).matches();
  }

  /** The chunk that a table's file, a marker or a state belongs to. */
  public static int chunkOf(String name) {
    Matcher number = NUMBER.matcher(name);
    if (!number.find()) {
      throw new IllegalArgumentException(name + " is no chunk's file");
    }
    return Integer.parseInt(number.group(1));
  }
}
