package ecdnasweep.input.hocon;

import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key of one file with those under it, to find one that is set twice. HOCON lets the last win.
 */
final class TypedKeys {
  private static final int LEVELS = 50;

  /** Far above any job; the library's time to merge keys grows with their square. */
  private static final int KEYS_IN_BLOCK = 200;

  private final String path;
  private final int level;
  private final Map<String, TypedKeys> children = new HashMap<>();
  private @Nullable String value;
  private int line;

  TypedKeys(String path, int level, Place place) {
    requireLevel(level, place);
    this.path = path;
    this.level = level;
    line = place.line();
  }

  static void requireLevel(int level, Place place) {
    if (level > LEVELS) {
      throw place.fault(
          "brackets and keys are nested over " + LEVELS + " levels deep. Close or remove some.");
    }
  }

  TypedKeys below(List<String> keys, Place place) {
    if (keys.isEmpty()) {
      return this;
    }
    if (value != null) {
      throw twice(place);
    }
    if (children.size() == KEYS_IN_BLOCK && !children.containsKey(keys.get(0))) {
      throw place.fault("this block has over " + KEYS_IN_BLOCK + " keys. Is this a job file?");
    }
    return children
        .computeIfAbsent(
            keys.get(0),
            key -> new TypedKeys(path.isEmpty() ? key : path + "." + key, level + 1, place))
        .below(keys.subList(1, keys.size()), place);
  }

  /** An element of a list, whose keys are its own. */
  TypedKeys element(Place place) {
    return new TypedKeys(path, level + 1, place);
  }

  /** Gives this key a value that is not a block. */
  void set(String text, Place place) {
    if (!children.isEmpty() || (value != null && !value.equals(text))) {
      throw twice(place);
    }
    value = text;
  }

  String name() {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  String path() {
    return Words.shorten(path);
  }

  private BadInputException twice(Place place) {
    return place.fault(
        "%s is set twice, on line %d and on line %d. Keep one%s.",
        path(),
        line,
        place.line(),
        path.startsWith("grid.")
            ? "; to run both, write a list of values, or of grids: grid = [{...}, {...}]"
            : "");
  }
}
