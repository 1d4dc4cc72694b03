package ecdnasweep.engine.individual.kernel;

/** How many attempts each path has carried out. Tests read it, to know which one they tested. */
public final class PathCounts {
  private final long[] attempts = new long[EventPath.values().length];

  public void add(EventPath path, int count) {
    attempts[path.ordinal()] += count;
  }

  public double share(EventPath path) {
    return (double) attempts[path.ordinal()] / total();
  }

  public long total() {
    long total = 0;
    for (long count : attempts) {
      total += count;
    }
    return total;
  }
}
