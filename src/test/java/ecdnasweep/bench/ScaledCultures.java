package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.atLeast;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.bench.Scoreboard.Target;
import java.util.List;

/** What {@code engine = scaled} saves, with its default {@code follow}. */
final class ScaledCultures {
  private static final Workload SIX_TYPES =
      new Workload("types = [a, b, c, d, e, f]", "start = [50, 50, 50, 50, 50, 50]");
  private static final Workload TWO_TYPES = new Workload("stop.cells = 1e11", "start = [10, 10]");

  private ScaledCultures() {}

  static void measure(Measurements bench) {
    Workload six = scaled(SIX_TYPES.plus("stop.cells = 1e11"));
    bench.board().heading("scaled: a realisation", "other s", "scaled s");
    compare(
        bench,
        "six types to 10^11, against exact 10^7",
        SIX_TYPES.plus("stop.cells = 1e7"),
        six,
        atLeast(4));
    compare(bench, "two types to 10^11, against exact", TWO_TYPES, scaled(TWO_TYPES), atLeast(100));
    compare(
        bench, "dosing at 10^9, against exact 10^7", dosing(1e7), scaled(dosing(1e9)), atLeast(20));
    compare(bench, "a flask of 10^9, over one of 10^6", flask(1e9), flask(1e6), atMost(1.3));
    bench.board().heading("scaled: memory", "peak GB", "limit GB");
    double bytes = 0;
    for (Workload workload : List.of(six, scaled(TWO_TYPES), scaled(dosing(1e9)), flask(1e9))) {
      bytes = Math.max(bytes, bench.ours().peakMemory(workload.text(4)));
    }
    bench.board().compare("the most of those four", bytes / 1e9, 0.5, atMost(1));
  }

  private static void compare(
      Measurements bench, String label, Workload other, Workload scaled, Target target) {
    // An exact realisation is long enough to warm the compiler.
    int turns = other.settings().contains("scaled") ? 10 : 1;
    double seconds = WarmJvm.seconds(10, scaled)[0];
    bench.board().compare(label, WarmJvm.seconds(turns, other)[0], seconds, target);
  }

  private static Workload scaled(Workload workload) {
    return workload.plus("engine = scaled");
  }

  /** Two types of 50 copies under a capacity, with adaptive dosing for 300 days. */
  private static Workload dosing(double cells) {
    return new Workload(
        "time_unit = days, stop.time = 300",
        """
        founders = %1$s, start = [50, 50], doubling_time = 20, capacity = %2$s
        d_0 = 0.2, d_y = 0.2, d_r = 0.2, yellow { kill = 2, kill_dose = 50 }
        phase2 { below_cells = %3$s, yellow.kill = 0 }
        phase3 { at_cells = %1$s, yellow.kill = 2 }, repeat = phase2
        """
            .formatted((long) cells, (long) (2 * cells), (long) (cells / 2)));
  }

  private static Workload flask(double cells) {
    String grid = "founders = %s, start = [100, 100, 100], passage { every = 2, share = 0.135 }";
    return scaled(new Workload("types = [a, b, c], stop.time = 14", grid.formatted((long) cells)));
  }
}
