package ecdnasweep.exec;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** One chunk of work. It may run more than once, and must give the same values each time. */
public interface Task extends Serializable {

  /** The estimated CPU time. */
  double seconds();

  void run(TaskOutput out) throws IOException;

  /** The ids of the tasks whose state it loads. A repair runs them again. */
  default List<Integer> inputs() {
    return List.of();
  }
}
