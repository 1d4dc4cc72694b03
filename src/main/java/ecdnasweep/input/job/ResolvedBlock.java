package ecdnasweep.input.job;

import java.util.LinkedHashMap;
import java.util.Map;

/** A block of the resolved job, filled by dotted paths. Keys stay in the order of their coming. */
final class ResolvedBlock {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  void put(String path, Object value) {
    String key = GridKeys.firstPart(path);
    if (key.equals(path) && key.equals("start") && value instanceof Map<?, ?> counts) {
      // It is a block that start.detection may join.
      counts.forEach((name, own) -> put(key + "." + name, own));
    } else if (key.equals(path)) {
      fields.put(key, value);
    } else {
      ((ResolvedBlock) fields.computeIfAbsent(key, unused -> new ResolvedBlock()))
          .put(path.substring(key.length() + 1), value);
    }
  }

  Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> map.put(key, value instanceof ResolvedBlock inner ? inner.toMap() : value));
    return map;
  }
}
