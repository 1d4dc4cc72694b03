package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.atMost;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What more types, and each key beyond the paper's, add to the cost of an event. */
final class GeneralModel {
  private static final int TURNS = 40;
  private static final int FEW_TURNS = 4;
  private static final String NAMES = "abcdef";
  private static final String DEATH = "d_0 = 0.3, d_y = 0.3, d_r = 0.3, d_m = 0.3";
  private static final Workload TWO_TYPES = Workload.twoTypes(0.01, 2);
  private static final Workload ONE_TYPE = Workload.oneType(20, 2);

  private final Measurements measurements;
  private final Workload base;

  private GeneralModel(Measurements measurements, String title, Workload base) {
    this.measurements = measurements;
    this.base = base;
    measurements.board().heading(title, "ns", "base ns");
  }

  static void types(Measurements measurements) {
    for (double p : new double[] {0, 0.01}) {
      String title = "types: 10 copies of each, that turn into the next with p = " + p;
      GeneralModel rows = new GeneralModel(measurements, title, ring(2, p));
      rows.compare("three types against two", ring(3, p), 2);
      rows.compare("six types against two", ring(6, p), 4);
      rows.compareWholeProgram("three, through the whole program", ring(3, p), 2);
      rows.compareWholeProgram("six, through the whole program", ring(6, p), 4);
    }
  }

  private static Workload ring(int types, double p) {
    List<String> names = List.of(NAMES.substring(0, types).split("", types));
    String grid =
        IntStream.range(0, types)
            .mapToObj(
                type ->
                    "%s { start = 10, to.%s = %s }"
                        .formatted(names.get(type), names.get((type + 1) % types), p))
            .collect(Collectors.joining(", ", "a.s = 2, ", ""));
    return with(Workload.growth(grid), "types = " + names);
  }

  static void keys(Measurements measurements) {
    for (Workload base : List.of(TWO_TYPES, ONE_TYPE)) {
      GeneralModel rows =
          new GeneralModel(measurements, "keys: each added to " + base.grid(), base);
      for (String key :
          List.of(
              "s_0 = 0.8",
              "yellow.half_dose = 5",
              "yellow.cost = 0.005",
              "yellow { kill = 0.5, kill_dose = 20 }",
              "yellow.gain = 0.01",
              "yellow.segregation = equal",
              "yellow.segregation = never_all")) {
        rows.compare(key, base.with(key), 2);
      }
    }
    Workload dosed = TWO_TYPES.with("yellow.half_dose = 5");
    new GeneralModel(measurements, "keys: a second type's dose, added to " + dosed.grid(), dosed)
        .compare(
            "red { kill = 0.5, kill_dose = 20 }",
            dosed.with("red { kill = 0.5, kill_dose = 20 }"),
            2);
  }

  static void protocols(Measurements measurements) {
    Workload base = TWO_TYPES.with(DEATH);
    GeneralModel rows =
        new GeneralModel(measurements, "protocols: each added to " + base.grid(), base);
    String drug = "d_0 = 3, d_y = 3, d_r = 3, d_m = 3";
    String cycle = "phase2 { %s, %s }, phase3 { %s, %s }, repeat = phase2";
    rows.compare("capacity = 20000", base.with("capacity = 20000"), 2);
    rows.compareToTime("at a capacity of 5000", "capacity = 5000", 15);
    rows.compareToTime(
        "adaptive therapy",
        cycle.formatted("at_cells = 5000", drug, "below_cells = 2500", DEATH),
        8);
    rows.compareToTime(
        "cycles by the calendar", cycle.formatted("after = 2", drug, "after = 1", DEATH), 9);
    rows.compareToTime("passages by the calendar", "passage { every = 3, share = 0.1 }", 8);
    String event = "record.events.e { subpopulation = %s, at_least = 9000 }";
    rows.compare("an event of all cells", with(base, event.formatted("all")), 2);
    rows.compare("an event of a subpopulation", with(base, event.formatted("red")), 2);
    Workload sampled = with(base, "record.sample = 300");
    new GeneralModel(measurements, "protocols: added to the same with record.sample", sampled)
        .compare("detection", sampled.with("detection = 0.7"), 2);
  }

  static void trees(Measurements measurements) {
    for (String cells : List.of("1e4", "1e7")) {
      Workload base = TWO_TYPES.withSettings("engine = individual, stop.cells = " + cells);
      new GeneralModel(measurements, "trees: against individual cells without, to " + cells, base)
          .compare("the tree of 300 cells", with(base, "record { cells = 300, trees = true }"), 5);
    }
  }

  private static Workload with(Workload workload, String settings) {
    return workload.withSettings(workload.settings() + ", " + settings);
  }

  private void compareToTime(String label, String keys, double time) {
    compare(label, base.with(keys).withSettings("stop.time = " + time), 2);
  }

  private void compare(String label, Workload workload, double limit) {
    // A turn is at least one realisation.
    int turns = Events.of(base) > 1e6 ? FEW_TURNS : TURNS;
    double[] seconds = WarmJvm.seconds(turns, workload, base);
    double nanos = 1e9 * seconds[0] / Events.of(workload);
    measurements.board().compare(label, nanos, 1e9 * seconds[1] / Events.of(base), atMost(limit));
  }

  private void compareWholeProgram(String label, Workload workload, double limit) {
    WholeProgram ours = measurements.ours();
    measurements
        .board()
        .compare(label, ours.perEvent(workload), ours.perEvent(base), atMost(limit));
  }
}
