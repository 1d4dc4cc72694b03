package ecdnasweep.input.counts;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Data with what the columns of {@code by} say of them: null or empty where it has no such key. */
public record Part<T>(@Nullable Double at, String culture, String dataset, T data) {
  static final Comparator<Part<?>> ORDER =
      Comparator.<Part<?>, String>comparing(Part::dataset)
          .thenComparing(Part::culture)
          .thenComparing(Part::at, Comparator.nullsFirst(Comparator.naturalOrder()));

  public <U> Part<U> with(U other) {
    return new Part<>(at, culture, dataset, other);
  }
}
