package ecdnasweep.sweep;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.store.run.ResultsFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a chunk leaves of its points, by their numbers, for a later wave or an extension. A folder
 * may come from anyone, so it is stored as plain numbers, and no length is believed before its
 * bytes have come.
 */
final class ChunkState {
  /** The first bytes. Another form needs another mark, and a new stream version. */
  private static final int MARK = 0xEC_D0_00_01;

  /** What is kept for an extension must fit in an executor's memory. The rest is computed again. */
  private static final int MOST_KEPT_BYTES = 1 << 26;

  /**
   * What is left of one point.
   *
   * @param summary of a {@code SummaryTree}; empty if the chunk has added nothing
   * @param failure the limit that a part of the point has passed; else empty
   * @param done with {@code next} and {@code expected}, where a paused point stands
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only written and read, never compared.
  record Entry(byte[] summary, String failure, int done, int next, int expected) {
    static final Entry NONE = new Entry(new byte[0], "");

    Entry(byte[] summary, String failure) {
      this(summary, failure, 0, 0, 0);
    }
  }

  private final Map<Integer, Entry> entries = new TreeMap<>();
  private long size;

  /** Empty if these are not the bytes of a state. */
  static Optional<ChunkState> of(byte[] bytes) {
    ChunkState state = new ChunkState();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != MARK) {
        return Optional.empty();
      }
      for (int left = in.readInt(); left > 0; left--) {
        int point = in.readInt();
        byte[] summary = in.readNBytes(Math.max(0, in.readInt()));
        state.put(
            point, new Entry(summary, in.readUTF(), in.readInt(), in.readInt(), in.readInt()));
      }
      return Optional.of(state);
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** What a chunk of a finished folder has kept; nothing if that is lost or unreadable. */
  static ChunkState keptIn(ResultsFolder folder, int chunk) {
    return folder.keptState(chunk).flatMap(ChunkState::of).orElseGet(ChunkState::new);
  }

  boolean has(int point) {
    return entries.containsKey(point);
  }

  Entry get(int point) {
    return entries.getOrDefault(point, Entry.NONE);
  }

  void put(int point, Entry entry) {
    entries.put(point, entry);
    size += entry.summary.length;
  }

  /** Whether more may be kept for an extension. */
  boolean hasRoom() {
    return size < MOST_KEPT_BYTES;
  }

  void keepIn(TaskOutput output) {
    if (size > 0) {
      output.keepState(toBytes());
    }
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(MARK);
      out.writeInt(entries.size());
      for (int point : entries.keySet()) {
        Entry entry = get(point);
        out.writeInt(point);
        out.writeInt(entry.summary.length);
        out.write(entry.summary);
        out.writeUTF(entry.failure);
        out.writeInt(entry.done);
        out.writeInt(entry.next);
        out.writeInt(entry.expected);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
