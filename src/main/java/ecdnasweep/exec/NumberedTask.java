package ecdnasweep.exec;

import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ChunkFiles;
import ecdnasweep.store.run.Destination;
import ecdnasweep.store.run.Io;
import ecdnasweep.store.run.ResultsFolder;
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
    try (ChunkFiles files = destination.open(id)) {
      Output output = new Output(files, destination, progress);
      task.run(output);
      files.commit();
      progress.accept(seconds() - output.reported);
    }
  }

  private static final class Output implements TaskOutput {
    private final ChunkFiles files;
    private final Destination destination;
    private final DoubleConsumer progress;
    private double reported;

    Output(ChunkFiles files, Destination destination, DoubleConsumer progress) {
      this.files = files;
      this.destination = destination;
      this.progress = progress;
    }

    @Override
    public RowWriter writer(String table) {
      return Io.get(() -> files.writer(table));
    }

    @Override
    public void storeState(byte[] state) {
      Io.make(() -> files.storeState(state));
    }

    @Override
    public void keepState(byte[] state) {
      Io.make(() -> files.keepState(state));
    }

    @Override
    public TableReader read(String table) {
      return destination.read(table);
    }

    @Override
    public void copyFile(String table, ResultsFolder from, int chunk) {
      Io.make(() -> files.copy(table, from, chunk));
    }

    @Override
    public byte[] loadState(int task) {
      return Io.get(() -> destination.state(task));
    }

    @Override
    public void progress(double seconds) {
      reported += seconds;
      progress.accept(seconds);
    }
  }
}
