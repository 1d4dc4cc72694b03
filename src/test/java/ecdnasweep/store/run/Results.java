package ecdnasweep.store.run;

import ecdnasweep.store.fs.HadoopStore;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a results folder holds, in a form that tests can compare. */
public final class Results {
  private Results() {}

  /** A folder that is reached with the entries of a Hadoop {@code Configuration}. */
  public static ResultsFolder at(String uri, Iterable<Map.Entry<String, String>> settings) {
    return new ResultsFolder(uri, new HadoopStore(uri, settings));
  }

  /** Each table's rows as sorted text, with every digit and every duplicate. */
  public static Map<String, List<String>> of(ResultsFolder folder) {
    return of(folder, value -> value);
  }

  /** The same with each value, which may be null, in another form. */
  public static Map<String, List<String>> of(ResultsFolder folder, UnaryOperator<Object> form) {

    Map<String, List<String>> tables = new TreeMap<>();
    for (Table table : folder.tables()) {
      List<Column> columns = table.columns();
      List<String> rows = new ArrayList<>();
      folder
          .read(table.name())
          .forEach(
              row ->
                  rows.add(
                      columns.stream()
                          .map(c -> form.apply(row.get(c.name())))
                          .toList()
                          .toString()));
      rows.sort(null);
      tables.put(table.name(), rows);
    }
    return tables;
  }

  public static Map<String, List<String>> of(Path folder) {
    return of(ResultsFolder.at(folder.toString()));
  }

  /** The files under a folder, relative to it. */
  public static List<String> files(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString())
          .sorted()
          .toList();
    }
  }

  /** How many chunks a run that is under way has stored. */
  public static int storedChunks(Path folder) {
    String[] markers = folder.resolve(Layout.DONE).toFile().list();
    return markers == null ? 0 : markers.length;
  }

  /** Takes from a folder what the first release did not write: lists of files, and kept state. */
  public static void asReleased(Path folder) throws IOException {
    for (String file : files(folder)) {
      if (file.startsWith(Layout.CHECKSUMS) || file.startsWith(Layout.STATE)) {
        Files.delete(folder.resolve(file));
      }
    }
    Path record = folder.resolve(Layout.RECORD);
    Files.writeString(record, Files.readString(record).replaceFirst("\"checksums\": .*", ""));
  }
}
