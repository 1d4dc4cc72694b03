package ecdnasweep.input.job;

import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a job file's outer blocks, and advice on a key that is in the wrong one. */
final class Keys {
  // Each list is in the order of the resolved job.
  static final List<String> TOP =
      List.of(
          "seed",
          "types",
          "engine",
          "follow",
          "time_unit",
          "stop",
          "posterior",
          "design",
          "grid",
          "realisations",
          "record",
          "precision",
          "rank",
          "fit",
          "power");
  static final List<String> STOP = List.of("cells", "time");
  static final List<String> RECORD =
      List.of(
          "at",
          "distributions",
          "joint",
          "transitions",
          "realisations",
          "elapsed",
          "intervals",
          "trees",
          "sample",
          "cells",
          "events");
  static final List<String> FIT =
      List.of(
          "method", "draws", "keep", "draw_seconds", "min_copies", "data", "cultures", "models");

  /** Those that are no parameter. See {@link GridKeys} for all. */
  static final List<String> GRID = List.of("start", "passage", "phase2");

  /** What other simulators call the same things. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("runs", "realisations"),
          Map.entry("replicates", "realisations"),
          Map.entry("repeats", "realisations"),
          Map.entry("founder", "start"),
          Map.entry("by", "step"));

  private Keys() {}

  static <T> List<T> join(Collection<T> first, Collection<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static String firstPart(String path) {
    return path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
  }

  /** Puts a value at a dotted path, with a map for each block on the way. */
  @SuppressWarnings("unchecked")
  static void put(Map<String, Object> block, String path, Object value) {
    String key = firstPart(path);
    if (key.equals(path)) {
      block.put(key, value);
    } else {
      Object inner = block.computeIfAbsent(key, unused -> new LinkedHashMap<>());
      put((Map<String, Object>) inner, path.substring(key.length() + 1), value);
    }
  }

  /** Says what was probably meant by a key that is not among {@code known}. */
  static String advice(String typed, Collection<String> known) {
    String meant =
        known.contains("repeat") && typed.equals("repeats")
            ? "repeat"
            : SYNONYMS.getOrDefault(typed, typed);
    List<String> elsewhere = new ArrayList<>(TOP);
    STOP.forEach(key -> elsewhere.add("stop." + key));
    new GridKeys(Types.PAPER).ofGrid().forEach(key -> elsewhere.add("grid." + firstPart(key)));
    RECORD.forEach(key -> elsewhere.add("record." + key));
    FIT.forEach(key -> elsewhere.add("fit." + key));
    elsewhere.removeAll(Types.PAPER.names().stream().map(name -> "grid." + name).toList());
    for (String path : elsewhere) {
      boolean same = path.endsWith("." + meant) || path.replace('.', '_').equals(meant);
      if (same && !known.contains(meant) && !known.contains("at_" + meant)) {
        return TOP.contains(path)
            ? "It belongs at the top, outside all braces."
            : "Did you mean " + path + "?";
      }
    }
    return Words.suggest(meant, known, "keys here");
  }
}
