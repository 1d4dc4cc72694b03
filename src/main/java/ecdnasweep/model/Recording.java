package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;

/**
 * When a realisation is looked at, and what is kept.
 *
 * @param at sizes or times, strictly rising; the last one is the stop
 * @param sample how many random cells a snapshot looks at; 0 for all of them
 * @param cells how many random cells of the last snapshot are listed one by one; 0 for none
 * @param trees whether the genealogy of those cells is kept
 */
public record Recording(
    Clock clock,
    List<Double> at,
    Extent distributions,
    Extent joint,
    boolean realisations,
    boolean elapsed,
    int sample,
    Extent transitions,
    int cells,
    boolean trees,
    List<Event> events)
    implements Serializable {

  /** Which snapshots get a distribution. */
  public enum Extent {
    NONE,
    LAST,
    ALL;

    public boolean covers(int snapshot, int snapshots) {
      return this == ALL || (this == LAST && snapshot == snapshots - 1);
    }
  }

  /** These snapshots, with the defaults for all else. */
  public static Recording of(Clock clock, List<Double> at) {
    return new Recording(
        clock, at, Extent.LAST, Extent.NONE, false, false, 0, Extent.NONE, 0, false, List.of());
  }

  /** Whether anything that it keeps tells the time. */
  public boolean needsClock() {
    return clock == Clock.TIME || elapsed || trees || !events.isEmpty();
  }

  public int snapshots() {
    return at.size();
  }

  public double stop() {
    return at.get(at.size() - 1);
  }
}
