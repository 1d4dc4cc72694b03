package ecdnasweep.exec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.lang3.SerializationUtils;

/** The tasks of one Spark partition. */
public final class TaskBatch {
  private final List<NumberedTask> tasks = new ArrayList<>();
  private double seconds;

  private TaskBatch() {}

  /**
   * Deals tasks into at most {@code count} batches, each next longest to the lightest batch. The
   * heaviest batch comes first, since Spark starts partitions in order and short ones fill gaps.
   */
  public static List<TaskBatch> deal(List<NumberedTask> tasks, int count) {
    Comparator<TaskBatch> lightestFirst =
        Comparator.comparingDouble(TaskBatch::seconds)
            .thenComparingInt(batch -> batch.tasks.size());
    PriorityQueue<TaskBatch> batches = new PriorityQueue<>(lightestFirst);
    for (int i = 0; i < Math.min(count, tasks.size()); i++) {
      batches.add(new TaskBatch());
    }
    List<NumberedTask> longestFirst = new ArrayList<>(tasks);
    longestFirst.sort(Comparator.comparingDouble(NumberedTask::seconds).reversed());
    for (NumberedTask task : longestFirst) {
      TaskBatch lightest = batches.remove();
      lightest.tasks.add(task);
      lightest.seconds += task.seconds();
      batches.add(lightest);
    }
    return batches.stream().sorted(lightestFirst.reversed()).toList();
  }

  double seconds() {
    return seconds;
  }

  /** Spark would use the session's serializer, and Kryo cannot read records. Bytes suit any. */
  public byte[] toBytes() {
    return SerializationUtils.serialize(tasks.toArray(NumberedTask[]::new));
  }

  // SerializationUtils would look for our classes in Spark's own class loader.
  public static List<NumberedTask> tasksIn(byte[] bytes) throws IOException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return List.of((NumberedTask[]) in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("An executor has another version of the jar: " + e.getMessage(), e);
    }
  }
}
