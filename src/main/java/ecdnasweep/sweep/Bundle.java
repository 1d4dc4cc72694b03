package ecdnasweep.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Items that together make one chunk. */
record Bundle<T>(List<T> items, double seconds) {
  /** Cuts a list, in its order, into bundles as near to {@code chunkSeconds} as can be. */
  static <T> List<Bundle<T>> cut(List<T> items, ToDoubleFunction<T> cost, double chunkSeconds) {
    List<Bundle<T>> bundles = new ArrayList<>();
    int from = 0;
    double seconds = 0;
    for (int i = 0; i < items.size(); i++) {
      seconds += cost.applyAsDouble(items.get(i));
      boolean last = i == items.size() - 1;
      if (last || seconds + cost.applyAsDouble(items.get(i + 1)) / 2 > chunkSeconds) {
        bundles.add(new Bundle<>(List.copyOf(items.subList(from, i + 1)), seconds));
        from = i + 1;
        seconds = 0;
      }
    }
    return bundles;
  }
}
