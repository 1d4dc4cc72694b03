package ecdnasweep.kernel;

/** How many attempts each path has carried out. Tests read it, to know which one they tested. */
final class PathCounts {
  private final long[] attempts = new long[Path.values().length];

  void add(Path path, int count) {
    attempts[path.ordinal()] += count;
  }

  double share(Path path) {
    long total = 0;
    for (long count : attempts) {
      total += count;
    }
    return (double) attempts[path.ordinal()] / total;
  }
}
