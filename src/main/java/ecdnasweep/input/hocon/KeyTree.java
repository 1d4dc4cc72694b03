package ecdnasweep.input.hocon;

import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of one file, to find one that is set twice. HOCON would let the last one win. */
public final class KeyTree {
  public static final int LEVELS = 50;

  /** Far above any job; the library's time to merge keys grows with their square. */
  private static final int KEYS_IN_BLOCK = 200;

  private final @Nullable KeyTree parent;
  private final String name;
  private final int level;
  private final Map<String, KeyTree> children = new HashMap<>();
  private @Nullable String value;
  private int line;

  KeyTree() {
    this(null, "", 0);
  }

  private KeyTree(@Nullable KeyTree parent, String name, int level) {
    this.parent = parent;
    this.name = name;
    this.level = level;
  }

  KeyTree child(String key, Place place) {
    if (value != null) {
      throw twice(place);
    }
    if (children.isEmpty()) {
      line = place.line();
    }
    KeyTree child = children.computeIfAbsent(key, unused -> below(key, place));
    if (children.size() > KEYS_IN_BLOCK) {
      throw place.fault("this block has over " + KEYS_IN_BLOCK + " keys. Is this a job file?");
    }
    return child;
  }

  /** An element of a list, whose keys are its own. */
  KeyTree element(Place place) {
    return below("", place);
  }

  /** Gives this key a value that is not a block. */
  void set(String text, Place place) {
    if (!children.isEmpty() || (value != null && !value.equals(text))) {
      throw twice(place);
    }
    value = text;
    line = place.line();
  }

  String path() {
    String above = parent == null ? "" : parent.path();
    return above.isEmpty() || name.isEmpty() ? above + name : above + "." + name;
  }

  private KeyTree below(String key, Place place) {
    if (level == LEVELS) {
      throw place.fault(
          "brackets and keys are nested over " + LEVELS + " levels deep. Close or remove some.");
    }
    return new KeyTree(this, key, level + 1);
  }

  private BadInputException twice(Place place) {
    return place.fault(
        "%s is set twice, on line %d and on line %d. Keep one%s."
            .formatted(
                Words.shorten(path()),
                line,
                place.line(),
                path().startsWith("grid.")
                    ? "; to run both, write a list of values, or of grids: grid = [{...}, {...}]"
                    : ""));
  }
}
