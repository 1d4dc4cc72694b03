package ecdnasweep.exec;

import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.TableReader;
import ecdnasweep.store.run.ResultsFolder;

/** Takes what a task makes. It is all stored when the task returns, and none of it if it throws. */
public interface TaskOutput {

  /** The same writer on each call for one table. */
  RowWriter writer(String table);

  /**
   * Makes a chunk's file of another folder this task's file of that table, in place of a writer's.
   */
  void copyFile(String table, ResultsFolder from, int chunk);

  /** Keeps state for a later wave, or for the {@link Planner}; at most once in a task. */
  void storeState(byte[] state);

  /** Keeps state in the finished folder, for {@link Work#extending}; at most once in a task. */
  void keepState(byte[] state);

  /** Reads a table of this work that earlier waves have finished. */
  TableReader read(String table);

  /** What the task with this id, in an earlier wave, has stored. */
  byte[] loadState(int task);

  /** Tells that so many more of {@link Task#seconds} are done. */
  void progress(double seconds);
}
