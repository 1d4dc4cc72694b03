package ecdnasweep.engine.individual;

/** How many attempts each path has carried out. Tests read it, to know which one they tested. */
final class PathCounts {
  private final long[] attempts = new long[EventPath.values().length];

  void add(EventPath path, int count) {
    attempts[path.ordinal()] += count;
  }

  double share(EventPath path) {
    return (double) attempts[path.ordinal()] / total();
  }

  long total() {
    long total = 0;
    for (long count : attempts) {
      total += count;
    }
    return total;
  }
}
