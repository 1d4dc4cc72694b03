package ecdnasweep.exec;

import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.StepFiles;
import java.io.IOException;
import java.util.List;

/** A computation that can be cut into tasks. It stays on the driver. */
public interface Work {
  /**
   * The version of the values that a seed gives, which run.json holds as {@code stream_version}.
   * Raise it whenever they change, so that the rows of two versions are never mixed.
   */
  int STREAM_VERSION = 5;

  /** Work that draws no random numbers has a version of its own. */
  default int version() {
    return STREAM_VERSION;
  }

  /** A good length for a task when this many run at once. A resume keeps the first choice. */
  double chunkSeconds(int slots);

  /**
   * Short chunks keep every core busy to the end, and a kill loses little. Long ones make few files
   * and tasks. So a minute of work gets chunks of a second or two, and a day gets a minute.
   */
  static double chunkSeconds(double totalSeconds, int slots) {
    double shortest = Math.max(0.25, totalSeconds / 100_000);
    double eightForEachSlot = totalSeconds / 8 / slots;
    double longest = Math.min(Math.sqrt(totalSeconds / 30), 300);
    return Math.max(shortest, Math.min(eightForEachSlot, longest));
  }

  /** A new planner, at its start. */
  Planner plan(long seed, double chunkSeconds);

  /**
   * Work that gives all that this gives, and may reuse a finished folder. That holds a job which
   * this one extends, or this same job, damaged or unfinished. It has this version.
   *
   * @param damage in the files of {@code earlier}
   */
  default Work extending(ResultsFolder earlier, List<Damage> damage) {
    return this;
  }

  /** Changes the files once all chunks are stored, before their checksums are taken. */
  default void finish(StepFiles files) throws IOException {}
}
