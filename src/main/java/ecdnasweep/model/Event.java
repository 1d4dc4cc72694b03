package ecdnasweep.model;

import java.io.Serializable;

/**
 * The first moment at which a subpopulation has at least, or at most, so many cells.
 *
 * @param fromPhase it can happen once this phase, counted from 1, has begun
 */
public record Event(
    String name, Subpopulation subpopulation, boolean rising, long cells, int fromPhase)
    implements Serializable {
  public boolean holdsFor(long count) {
    return rising ? count >= cells : count <= cells;
  }
}
