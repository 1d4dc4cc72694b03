package ecdnasweep.inference;

import ecdnasweep.job.FitJob;
import ecdnasweep.store.run.ResultsFolder;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@link DrawBatch} of each round, which stays in a finished folder. An extension goes on from
 * it, and it tells of the dropped draws of a plain fit, which has no table for them.
 */
record StoredRounds(List<byte[]> batches) implements Serializable {
  static final StoredRounds NONE = new StoredRounds(List.of());

  /** None if the folder is of the first release, or if its state is damaged. */
  static StoredRounds of(ResultsFolder folder) {
    List<byte[]> batches = new ArrayList<>();
    for (int task : folder.keptStates()) {
      ByteBuffer bytes = ByteBuffer.wrap(folder.keptState(task).orElse(new byte[0]));
      while (bytes.hasRemaining()) {
        byte[] batch = new byte[bytes.getInt()];
        bytes.get(batch);
        batches.add(batch);
      }
    }
    return new StoredRounds(batches);
  }

  byte[] toBytes() {
    ByteBuffer bytes =
        ByteBuffer.allocate(batches.stream().mapToInt(own -> Integer.BYTES + own.length).sum());
    batches.forEach(batch -> bytes.putInt(batch.length).put(batch));
    return bytes.array();
  }

  List<DroppedDraws> dropped(FitJob job) {
    DrawBatch all = new DrawBatch(job);
    batches.forEach(all::merge);
    return all.dropped();
  }
}
