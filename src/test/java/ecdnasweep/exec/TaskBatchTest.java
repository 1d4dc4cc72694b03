package ecdnasweep.exec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class TaskBatchTest {
  private record Idle(double seconds) implements Task {
    @Override
    public void run(TaskOutput out) {}
  }

  @Property(tries = 100, seed = "1")
  void dealsEachTaskOnceAndEvenly(
      @ForAll @Size(min = 1, max = 60) List<@DoubleRange(max = 100) Double> costs,
      @ForAll @IntRange(min = 1, max = 20) int count)
      throws IOException {
    List<NumberedTask> tasks = new ArrayList<>();
    costs.forEach(cost -> tasks.add(new NumberedTask(tasks.size(), new Idle(cost))));

    List<TaskBatch> batches = TaskBatch.deal(tasks, count);

    assertThat(batches)
        .hasSize(Math.min(count, costs.size()))
        .isSortedAccordingTo(Comparator.comparingDouble(TaskBatch::seconds).reversed());
    List<NumberedTask> dealt = new ArrayList<>();
    for (TaskBatch batch : batches) {
      dealt.addAll(TaskBatch.tasksIn(batch.toBytes()));
    }
    assertThat(dealt).containsExactlyInAnyOrderElementsOf(tasks);
    // Moving even the heaviest batch's shortest task to the lightest batch would not help.
    double shortest =
        TaskBatch.tasksIn(batches.get(0).toBytes()).stream()
            .mapToDouble(NumberedTask::seconds)
            .min()
            .orElseThrow();
    assertThat(batches.get(0).seconds() - batches.get(batches.size() - 1).seconds())
        .isLessThanOrEqualTo(shortest + 1e-9);
  }
}
