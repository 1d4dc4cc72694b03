package ecdnasweep.exec;

import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;

/** Takes what a task makes. It is all stored when the task returns, and none of it if it throws. */
public interface TaskOutput {

  /** The same writer on each call for one table. */
  RowWriter writer(Table table);

  /** Keeps state for a later stage; at most once in a task. */
  void storePartial(byte[] state);

  /** What the task with this id, in an earlier stage, has kept. */
  byte[] loadPartial(int task);

  /** Tells that so many more of {@link Task#seconds} are done. */
  void progress(double seconds);
}
