package ecdnasweep.sweep;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.LimitException;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.accumulate.SummaryTree.Subtree;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.StoppingRule.Outlook;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.SerializationUtils;

/**
 * What a chunk leaves of its points, by their numbers, for a later wave or an extension. It is
 * stored in Java's serial form, so a change to the fields of a summary needs a new stream version.
 */
final class ChunkState implements Serializable {
  private static final long serialVersionUID = 1;

  /** What is kept for an extension must fit in an executor's memory. The rest is computed again. */
  private static final int MOST_KEPT_BYTES = 1 << 26;

  /** A folder may come from anyone, so its files may make only the parts of a state. */
  private static final ObjectInputFilter PARTS_OF_A_STATE =
      ObjectInputFilter.Config.createFilter(
          "ecdnasweep.sweep.ChunkState*;ecdnasweep.sweep.StoppingRule$Outlook;"
              + "ecdnasweep.stats.accumulate.*;"
              + "ecdnasweep.model.Recording$Extent;java.lang.Object;java.lang.Enum;"
              + "java.lang.Integer;java.lang.Number;java.util.ArrayList;java.util.HashMap;"
              + "java.util.Map$Entry;maxdepth=12;!*");

  /** Where a point stands that the chunk has not finished. */
  record Pause(int done, Outlook outlook) implements Serializable {}

  final HashMap<Integer, Pause> pauses = new HashMap<>();

  /** The limit that a part of a point has passed. */
  final HashMap<Integer, String> failures = new HashMap<>();

  /** Each is in bytes of its own, so that it is unpacked only where it is needed. */
  private final HashMap<Integer, byte[]> summaries = new HashMap<>();

  private long size;

  static ChunkState of(byte[] bytes) {
    return (ChunkState) Uncheck.get(() -> fromBytes(bytes));
  }

  /** What a chunk of a finished folder has kept; nothing if that is lost or unreadable. */
  static ChunkState keptIn(ResultsFolder folder, int chunk) {
    Optional<byte[]> kept = folder.keptState(chunk);
    try {
      return kept.isEmpty() ? new ChunkState() : (ChunkState) fromBytes(kept.get());
    } catch (IOException unreadable) {
      return new ChunkState();
    }
  }

  boolean hasSummary(int point) {
    return summaries.containsKey(point);
  }

  /** Whether more may be kept for an extension. */
  boolean hasRoom() {
    return size < MOST_KEPT_BYTES;
  }

  void put(int point, Subtree[] summary) {
    put(point, SerializationUtils.serialize(summary));
  }

  private void put(int point, byte[] summary) {
    summaries.put(point, summary);
    size += summary.length;
  }

  /** Takes over a summary that another chunk has kept, if it has, and if there is room. */
  void keepFrom(ChunkState other, int itsPoint, int point) {
    byte[] summary = other.summaries.get(itsPoint);
    if (summary != null && hasRoom()) {
      put(point, summary);
    }
  }

  /** Adds a point's summary to the tree, or throws its {@link LimitException} again. */
  void appendTo(SummaryTree tree, int point) {
    if (failures.containsKey(point)) {
      throw new LimitException(failures.get(point));
    }
    byte[] summary = summaries.get(point);
    if (summary != null) {
      tree.append((Subtree[]) Uncheck.get(() -> fromBytes(summary)));
    }
  }

  void storeIn(TaskOutput output) {
    output.storeState(SerializationUtils.serialize(this));
  }

  void keepIn(TaskOutput output) {
    if (!summaries.isEmpty()) {
      output.keepState(SerializationUtils.serialize(this));
    }
  }

  private static Object fromBytes(byte[] bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(PARTS_OF_A_STATE);
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("a stored state is of another version: " + e.getMessage(), e);
    }
  }
}
