package ecdnasweep.exec;

import java.io.IOException;
import java.io.Serializable;

/** One chunk of work. It may run more than once, and must give the same values each time. */
public interface Task extends Serializable {

  /** The estimated CPU time. */
  double seconds();

  void run(TaskOutput out) throws IOException;
}
