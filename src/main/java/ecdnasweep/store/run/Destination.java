package ecdnasweep.store.run;

import ecdnasweep.store.parquet.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/**
 * Where the chunks of one step go. The driver sends it to the executors.
 *
 * @param repairing whether files that are already there are left alone
 */
public record Destination(Scratch scratch, Step step, List<Table> tables, boolean repairing)
    implements Serializable {

  /** Whether an earlier attempt has stored this chunk. */
  public boolean isDone(int chunk) throws IOException {
    return scratch.store().exists(step.marker(chunk));
  }

  /** The state that a finished chunk has stored. */
  public byte[] state(int chunk) {
    String name = step.partial(chunk);
    return Uncheck.get(
        () -> scratch.store().read(name).orElseThrow(() -> new IOException(name + " is gone")));
  }

  Table table(String name) {
    return tables.stream()
        .filter(table -> table.name().equals(name))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException(name + " is no table of " + step));
  }
}
