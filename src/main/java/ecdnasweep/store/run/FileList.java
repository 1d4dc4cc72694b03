package ecdnasweep.store.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files with their checksums, as CSV: those of a chunk in its marker, or all those of a step. */
final class FileList {
  private static final String HEADER = "file,bytes,crc32c";
  private static final Pattern LINE =
      Pattern.compile("(\\w+/[\\w-]+\\.\\w+),(\\d{1,18}),(\\p{XDigit}{8})");

  private FileList() {}

  static byte[] write(Map<String, Checksum> files) {
    StringBuilder text = new StringBuilder(HEADER).append('\n');
    new TreeMap<>(files)
        .forEach(
            (name, sum) ->
                text.append(name)
                    .append(',')
                    .append(sum.size())
                    .append(',')
                    .append(sum.hex())
                    .append('\n'));
    return text.toString().getBytes(UTF_8);
  }

  /** Empty if this is no such list. */
  static Optional<Map<String, Checksum>> read(byte[] content) {
    Iterator<String> lines = new String(content, UTF_8).lines().iterator();
    if (!lines.hasNext() || !lines.next().equals(HEADER)) {
      return Optional.empty();
    }
    Map<String, Checksum> files = new HashMap<>();
    while (lines.hasNext()) {
      Matcher line = LINE.matcher(lines.next());
      if (!line.matches()) {
        return Optional.empty();
      }
      files.put(
          line.group(1),
          new Checksum(Long.parseLong(line.group(2)), Long.parseLong(line.group(3), 16)));
    }
    return Optional.of(files);
  }

  /** A finished step's list, if it is the one that run.json vouches for. */
  static Optional<Map<String, Checksum>> of(Store store, RunRecord record, Step step)
      throws IOException {
    String expected = record.checksums().get(step.name());
    // Git and some editors change the ends of a text file's lines.
    return expected == null
        ? Optional.empty()
        : store
            .read(step.fileList())
            .flatMap(FileList::read)
            .filter(files -> Checksum.of(write(files)).hex().equals(expected));
  }
}
