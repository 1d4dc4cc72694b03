package ecdnasweep.input.job;

import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of a job file's outer blocks, and advice on a key that is in the wrong one. */
final class Keys {
  static final List<String> TOP =
      List.of(
          "seed",
          "realisations",
          "stop",
          "grid",
          "record",
          "fit",
          "types",
          "engine",
          "time_unit",
          "precision",
          "design",
          "follow",
          "posterior",
          "rank",
          "power");
  static final List<String> STOP = List.of("cells", "time");
  static final List<String> RECORD =
      List.of(
          "at",
          "distributions",
          "joint",
          "realisations",
          "elapsed",
          "sample",
          "events",
          "transitions",
          "cells",
          "trees",
          "intervals");
  static final List<String> FIT =
      List.of(
          "draws", "keep", "min_copies", "data", "method", "cultures", "models", "draw_seconds");
  static final List<String> RANGE = List.of("from", "to", "count", "step", "scale");

  /** Those that are no parameter. See {@link GridKeys} for all. */
  static final List<String> GRID = List.of("start", "passage", "phase2");

  /** What other simulators call the same things. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "runs",
          "realisations",
          "replicates",
          "realisations",
          "repeats",
          "realisations",
          "founder",
          "start",
          "by",
          "step");

  private Keys() {}

  static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Says what was probably meant by a key that is not among {@code known}. */
  static String advice(String typed, Collection<String> known) {
    String meant =
        known.contains("repeat") && typed.equals("repeats")
            ? "repeat"
            : SYNONYMS.getOrDefault(typed, typed);
    List<String> elsewhere = new ArrayList<>(TOP);
    STOP.forEach(key -> elsewhere.add("stop." + key));
    new GridKeys(Types.PAPER)
        .ofGrid()
        .forEach(key -> elsewhere.add("grid." + GridKeys.firstPart(key)));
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
