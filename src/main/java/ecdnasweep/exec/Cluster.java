package ecdnasweep.exec;

import ecdnasweep.store.run.Destination;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;

/** What runs the tasks. */
public interface Cluster extends AutoCloseable {

  /**
   * Where tasks run.
   *
   * @param slots how many can be expected to run at once
   */
  record Site(String sparkVersion, String master, int slots) {}

  /** Starts the engine, unless it is running. */
  Site start();

  /** Returns when every task is stored. {@code done} hears how many of their seconds are. */
  void execute(List<NumberedTask> tasks, Destination destination, DoubleConsumer done)
      throws IOException;

  @Override
  void close();
}
