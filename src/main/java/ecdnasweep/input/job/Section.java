package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Range;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A block of a job, and its resolved form. A key that is read by its name goes into that form, with
 * its default if it was left out, so that the resolved job says all that was run.
 */
final class Section extends Node {
  private final Map<String, Object> resolved;

  /** Refuses all but these keys. The resolved form has them in this order. */
  Section(Node block, List<String> keys) {
    super(block);
    block.allow(keys);
    resolved = new TreeMap<>(Comparator.comparingInt(keys::indexOf));
  }

  Map<String, Object> resolved() {
    return resolved;
  }

  /** Gives a key its resolved form, of what {@link ResolvedJson#write} takes, and returns that. */
  <T> T resolve(String name, T value) {
    resolved.put(name, value);
    return value;
  }

  /** A block that is left out has its defaults. */
  Section section(String name, List<String> keys) {
    return resolve(name, new Section(block(name), keys));
  }

  double number(String name, Range range) {
    return resolve(name, get(name).number(range));
  }

  /** A default below the range stands for none, which only a missing key can say. */
  int whole(String name, int low, int high, int fallback) {
    int value = has(name) ? get(name).whole(low, high) : fallback;
    return value < low ? value : resolve(name, value);
  }

  boolean flag(String name, boolean fallback) {
    return resolve(name, has(name) ? get(name).flag() : fallback);
  }

  <E extends Enum<E>> E choice(String name, E fallback) {
    return resolve(name, has(name) ? get(name).choice(fallback.getDeclaringClass()) : fallback);
  }
}
