package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.store.fs.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;

/** Files with their checksums, as CSV: those of a chunk in its marker, or all those of a step. */
final class FileList {
  private static final String HEADER = "file,bytes,crc32c";
  private static final Pattern LINE =
      Pattern.compile("(\\w+/[\\w-]+\\.\\w+),(\\d{1,18}),(\\p{XDigit}{8})");

  private FileList() {}

  static byte[] write(Map<String, Checksum> files) {
    StringJoiner lines = new StringJoiner("\n", "", "\n").add(HEADER);
    new TreeMap<>(files)
        .forEach((name, sum) -> lines.add(name + "," + sum.size() + "," + sum.hex()));
    return lines.toString().getBytes(UTF_8);
  }

  /** Empty if the file is gone, or is no such list. */
  static Optional<Map<String, Checksum>> read(Store store, String name) {
    byte[] content = Uncheck.get(() -> store.read(name)).orElse(new byte[0]);
    List<String> lines = new String(content, UTF_8).lines().toList();
    if (lines.indexOf(HEADER) != 0) {
      return Optional.empty();
    }
    Map<String, Checksum> files = new TreeMap<>();
    for (String text : lines.subList(1, lines.size())) {
      Matcher line = LINE.matcher(text);
      if (!line.matches()) {
        return Optional.empty();
      }
      files.put(
          line.group(1),
          new Checksum(Long.parseLong(line.group(2)), Long.parseLong(line.group(3), 16)));
    }
    return Optional.of(files);
  }

  /** The files of a finished step; none unless its list is the one that run.json vouches for. */
  static Map<String, Checksum> of(Store store, RunRecord record, Step step) {
    String expected = record.checksums().get(step.name());
    // Git and some editors change the ends of a text file's lines.
    return read(store, step.fileList())
        .filter(files -> Checksum.of(write(files)).hex().equals(expected))
        .orElse(Map.of());
  }
}
