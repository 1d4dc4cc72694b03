package ecdnasweep.sweep;

import ecdnasweep.model.Point;
import java.io.Serializable;

/**
 * A point with its place in the job.
 *
 * @param seconds the estimated CPU time of one realisation
 * @param copied how many first realisations have their own rows copied from earlier results
 */
record GridPoint(int index, Point point, double seconds, int copied) implements Serializable {
  GridPoint(int index, Point point, double seconds) {
    this(index, point, seconds, 0);
  }

  GridPoint withCopied(int realisations) {
    return new GridPoint(index, point, seconds, realisations);
  }
}
