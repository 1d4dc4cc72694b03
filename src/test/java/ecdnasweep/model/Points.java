package ecdnasweep.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Points and recordings, written tersely for tests. */
public final class Points {
  private Points() {}

  /**
   * Reads columns such as {@code "y0=5 s_y=2 phase2_at_time=1 phase2_s_y=0.5"}. With {@code
   * cells=n} the start is n like founders.
   */
  public static Point parse(String columns) {
    Map<String, Double> values = new HashMap<>();
    for (String column : columns.trim().split(" +", -1)) {
      int equals = column.indexOf('=');
      values.put(column.substring(0, equals), Double.valueOf(column.substring(equals + 1)));
    }
    int cells = take(values, "cells", 1);
    Start.Group group = new Start.Group(take(values, "y0", 1), take(values, "r0", 0), cells);
    Map<Parameter, Double> rates = new EnumMap<>(Parameter.class);
    Rates first = takeRates(values, "", rates);
    List<Phase> phases = new ArrayList<>();
    for (int number = 2; number < 10; number++) {
      String prefix = "phase" + number + "_";
      for (Clock clock : Clock.values()) {
        Double at = values.remove(prefix + (clock == Clock.CELLS ? "at_cells" : "at_time"));
        if (at != null) {
          phases.add(new Phase(clock, at, takeRates(values, prefix, rates)));
        }
      }
    }
    Passage passage =
        values.containsKey("passage_keep")
            ? new Passage(take(values, "passage_at_cells", 0), take(values, "passage_keep", 0))
            : null;
    if (!values.isEmpty()) {
      throw new IllegalArgumentException("unknown columns " + values.keySet());
    }
    return new Point(new Start(cells > 1 ? "cells" : null, List.of(group)), first, phases, passage);
  }

  public static Recording atSizes(double... sizes) {
    return Recording.of(Clock.CELLS, Arrays.stream(sizes).boxed().toList());
  }

  public static Recording atTimes(double... times) {
    return Recording.of(Clock.TIME, Arrays.stream(times).boxed().toList());
  }

  /** The same snapshots with all that can be recorded, from a sample of this size or 0. */
  public static Recording inFull(Recording recording, int sample) {
    Recording.Extent all = Recording.Extent.ALL;
    boolean elapsed = recording.clock() == Clock.CELLS;
    return new Recording(recording.clock(), recording.at(), all, all, true, elapsed, sample);
  }

  private static int take(Map<String, Double> values, String column, int otherwise) {
    Double value = values.remove(column);
    return value == null ? otherwise : value.intValue();
  }

  private static Rates takeRates(
      Map<String, Double> values, String prefix, Map<Parameter, Double> carried) {
    for (Parameter parameter : Parameter.values()) {
      if (parameter.isRate() && values.containsKey(prefix + parameter.key())) {
        carried.put(parameter, values.remove(prefix + parameter.key()));
      }
    }
    return Rates.of(carried);
  }
}
