package ecdnasweep.exec;

import ecdnasweep.store.run.ChunkFiles;
import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.DoubleConsumer;

/** A task, with the id that names its files. */
public record NumberedTask(int id, Task task) implements Serializable {

  public double seconds() {
    return task.seconds();
  }

  /** Runs the task and stores it, unless an earlier attempt has. */
  public void runInto(Destination destination, DoubleConsumer progress) throws IOException {
    if (destination.isDone(id)) {
      progress.accept(seconds());
      return;
    }
    try (Output output = new Output(destination, id, progress)) {
      task.run(output);
      output.commit();
      progress.accept(seconds() - output.reported);
    }
  }

  private static final class Output extends ChunkFiles implements TaskOutput {
    private final DoubleConsumer progress;
    private double reported;

    Output(Destination destination, int chunk, DoubleConsumer progress) throws IOException {
      super(destination, chunk);
      this.progress = progress;
    }

    @Override
    public void progress(double seconds) {
      reported += seconds;
      progress.accept(seconds);
    }
  }
}
