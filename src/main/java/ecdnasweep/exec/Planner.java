package ecdnasweep.exec;

import java.util.List;

/**
 * Decides on the tasks of some work, wave by wave. A wave's tasks may run at once, and it starts
 * when the one before it has ended. Tasks are numbered from 0 through all waves.
 *
 * <p>A resume asks a new planner from the start, and skips the tasks that are stored. So a planner
 * must decide by its job, seed, chunk length and {@link History} alone.
 */
public interface Planner {
  /** The tasks that have run. */
  interface History {
    /** How many they are, which is also the id of the next. */
    int tasks();

    /** What this one gave to {@link TaskOutput#storeState}. */
    byte[] state(int task);
  }

  /** As many further waves as can be planned now. None means that the work is done. */
  List<List<Task>> next(History history);

  /** The estimated CPU time of what will follow the waves given so far. It only shows progress. */
  default double secondsUnplanned() {
    return 0;
  }
}
