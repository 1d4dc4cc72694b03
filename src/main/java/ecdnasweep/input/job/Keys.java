package ecdnasweep.input.job;

import ecdnasweep.model.Parameter;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys of each block of a job file. */
public final class Keys {
  static final List<String> TOP = List.of("seed", "realisations", "stop", "grid", "record", "fit");
  static final List<String> STOP = List.of("cells", "time");
  static final List<String> RECORD =
      List.of("at", "distributions", "joint", "realisations", "elapsed", "sample");
  static final List<String> FIT = List.of("draws", "keep", "min_copies", "data");
  static final List<String> RANGE = List.of("from", "to", "count", "step", "scale");
  static final List<String> PRIOR = List.of("uniform", "log_uniform");
  static final List<String> PASSAGE = List.of("at_cells", "keep");
  public static final List<String> COUNTS =
      List.of("file", "yellow", "red", "cells", "where", "decimal", "name", "counts");
  static final List<String> RATES =
      Arrays.stream(Parameter.values()).filter(Parameter::isRate).map(Parameter::key).toList();
  static final List<String> PHASE = join(List.of("at_cells", "at_time"), RATES);

  /** Without the phases after the second. */
  static final List<String> GRID = join(RATES, List.of("start", "y0", "r0", "passage", "phase2"));

  /** What other simulators call the same things. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "runs", "realisations",
          "replicates", "realisations",
          "repeats", "realisations",
          "founder", "start",
          "by", "step");

  private Keys() {}

  static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Says what was probably meant by a key that is not among {@code known}. */
  public static String advice(String typed, Collection<String> known) {
    String meant = SYNONYMS.getOrDefault(typed, typed);
    List<String> elsewhere = new ArrayList<>(TOP);
    STOP.forEach(key -> elsewhere.add("stop." + key));
    GRID.forEach(key -> elsewhere.add("grid." + key));
    RECORD.forEach(key -> elsewhere.add("record." + key));
    FIT.forEach(key -> elsewhere.add("fit." + key));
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
