package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.NONE;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.engine.Simulator;
import ecdnasweep.engine.auto.Engines;
import ecdnasweep.job.SweepJob;
import ecdnasweep.population.CopySums;
import ecdnasweep.random.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What more types, each key and each protocol add to the cost of an event, in a warm JVM. */
final class EventCosts {
  private static final int TURNS = 30;
  private static final String DEATH = "d_0 = 0.3, d_y = 0.3, d_r = 0.3, d_m = 0.3";
  private static final Workload ONE_TYPE = Workload.oneType(20, 2);
  private static final Workload TWO_TYPES = Workload.twoTypes(0.01, 2);

  /** The workload may cost so many times its base. */
  record Case(String label, Workload workload, Workload base, double limit) {
    /** With these keys added to the grid. */
    static Case adding(String keys, Workload base, double limit) {
      return new Case(keys, base.with(keys), base, limit);
    }

    Case labelled(String newLabel) {
      return new Case(newLabel, workload, base, limit);
    }
  }

  private EventCosts() {}

  static void measure(Measurements bench, String title, Stream<Case> cases) {
    bench.board().heading(title, "ns", "base ns");
    cases.forEach(
        each -> {
          double[] seconds = WarmJvm.seconds(TURNS, each.workload, each.base);
          double nanos = 1e9 * seconds[0] / Events.of(each.workload);
          double base = 1e9 * seconds[1] / Events.of(each.base);
          bench.board().compare(each.label, nanos, base, atMost(each.limit));
        });
  }

  static Stream<Case> types() {
    return Stream.of(0.0, 0.01)
        .flatMap(
            p ->
                Stream.of(
                    new Case("three types against two, p = " + p, ring(3, p), ring(2, p), 2),
                    new Case("six types against two, p = " + p, ring(6, p), ring(2, p), 4)));
  }

  /** Each type starts with 10 copies, and turns into the next with this chance. */
  private static Workload ring(int types, double p) {
    List<String> names = List.of("a", "b", "c", "d", "e", "f").subList(0, types);
    String grid =
        IntStream.range(0, types)
            .mapToObj(
                type ->
                    "%s { start = 10, to.%s = %s }"
                        .formatted(names.get(type), names.get((type + 1) % types), p))
            .collect(Collectors.joining(", ", "a.s = 2, ", ""));
    return Workload.growth(grid).plus("types = " + names);
  }

  static Stream<Case> keys() {
    List<Case> cases = new ArrayList<>();
    for (String keys :
        List.of(
            DEATH,
            "half_dose = 20, hill = 2",
            "yellow.cost = 0.005",
            "yellow { kill = 0.5, kill_dose = 20 }",
            "yellow.gain = 0.01",
            "yellow.segregation = never_all")) {
      cases.add(Case.adding(keys, ONE_TYPE, 2).labelled("one: " + keys));
      cases.add(Case.adding(keys, TWO_TYPES, 2).labelled("two: " + keys));
    }
    cases.add(Case.adding("cosegregation = 0.5", TWO_TYPES, 2));
    cases.add(Case.adding("yellow.half_dose = 5, red.cost = 0.005", TWO_TYPES, 2));
    cases.add(new Case("s_y = 10^-6", Workload.twoTypes(0.01, 1e-6), TWO_TYPES, 3));
    cases.add(new Case("s_y = 10^6", Workload.twoTypes(0.01, 1e6), TWO_TYPES, 3));
    return cases.stream();
  }

  static Stream<Case> protocols() {
    Workload base = TWO_TYPES.with(DEATH);
    String drug = "d_0 = 3, d_y = 3, d_r = 3, d_m = 3";
    String adaptive =
        "phase2 { at_cells = 5000, %s }, phase3 { below_cells = 2500, %s }, repeat = phase2";
    String event = "record.events.e { subpopulation = red, at_least = 9000 }";
    return Stream.of(
        new Case("10^5 cells", base.withSettings("stop.cells = 1e5"), base, 1.3),
        Case.adding("capacity = 20000", base, 2),
        toTime("at a capacity of 5000", base, "capacity = 5000", 15),
        toTime("adaptive therapy", base, adaptive.formatted(drug, DEATH), 8),
        toTime("passages by the calendar", base, "passage { every = 3, share = 0.1 }", 8),
        new Case("an event of a subpopulation", base.plus(event), base, 2),
        new Case("record.sample = 300", base.plus("record.sample = 300"), base, 2),
        new Case(
            "the tree of 300 cells", base.plus("record { cells = 300, trees = true }"), base, 5));
  }

  private static Case toTime(String label, Workload base, String keys, double time) {
    return new Case(label, base.with(keys).withSettings("stop.time = " + time), base, 2);
  }

  /**
   * A formula in one number against the same curve by keys, and others against no formula. Rates
   * that rise without end waste attempts however they are spelt, so such a formula is also held
   * against keys that give nearly the same line.
   */
  static Stream<Case> formulas() {
    Workload one = Workload.growth("start = [20, 0]");
    Workload keyed = ONE_TYPE.with("half_dose = 20, hill = 2");
    Workload two = Workload.growth("start = [10, 10]");
    Workload three = Workload.growth("start = [10, 10, 10]").plus("types = [a, b, c]");
    Workload rising = two.with("s_y = 26, s_r = 26, half_dose = 1000");
    Workload many = Workload.oneType(100, 2);
    Workload hubs = three.with("a.s = 2");
    return Stream.of(
        formula("1 + hill(yellow, 20, 2)", one, keyed, 1.2),
        formula("1 + yellow^2 / (400 + yellow^2)", one, keyed, 1.2),
        formula("1 + hill(yellow, 5, 2) * hill(red, 5, 2)", two, two.with("s_y = 2"), 2),
        formula("1 + hill(min(yellow, red), 5, 1.5)", two, two.with("s_y = 2"), 2),
        formula("1 + 0.05 * sqrt(yellow * red)", two, two.with("s_y = 2"), 2),
        formula("1 + 0.05 * sqrt(yellow * red)", two, rising, 2)
            .labelled("the same, against a rising line by keys"),
        formula("1 + hill(a, 5, 2) * hill(b, 5, 2) * hill(c, 5, 2)", three, hubs, 2),
        Case.adding("yellow.split = 0.4", ONE_TYPE, 2),
        Case.adding("yellow.loss = 0.01", ONE_TYPE, 2),
        Case.adding("yellow.split = 0.4", many, 2).labelled("100 copies, yellow.split = 0.4"),
        Case.adding("yellow.split = 0.3", many, 2).labelled("100 copies, yellow.split = 0.3"),
        Case.adding("yellow.split = 0.4", TWO_TYPES, 2).labelled("two types, yellow.split = 0.4"),
        Case.adding("yellow.loss = 0.01", TWO_TYPES, 2).labelled("two types, yellow.loss = 0.01"),
        Case.adding("yellow.hub = 0.7, red.hub = 0.7", TWO_TYPES, 2),
        Case.adding("a.hub = 0.7, b.hub = 0.7, c.hub = 0.7", hubs, 2));
  }

  private static Case formula(String division, Workload start, Workload base, double limit) {
    return new Case(division, start.with("division = \"" + division + "\""), base, limit);
  }

  /**
   * A fit makes a new point for each realisation, and with it the formula's tables. The formula's
   * own share is what that adds to making a point with plain rates.
   */
  static void preparation(Measurements bench) {
    bench.board().heading("formulas: preparing one, against a draw of 10^4 cells", "us", "draw us");
    prepare(bench, "[20, 0]", "1 + hill(yellow, h, 2)");
    prepare(bench, "[10, 10]", "1 + hill(yellow, h, 2) * hill(red, h, 2)");
  }

  private static void prepare(Measurements bench, String start, String division) {
    List<IntUnaryOperator> works = new ArrayList<>();
    for (String rates : List.of("division = \"" + division + "\"", "s_y = \"h / 5\"")) {
      String grid = "start = %s, %s, let.h { from = 9.9, to = 10, count = 100 }";
      SweepJob job = Workload.growth(grid.formatted(start, rates)).job(1);
      Simulator simulator =
          Engines.simulator(job.engine(), job.follow(), job.recording(), () -> {});
      Streams streams = Streams.of(1, new byte[0], 0);
      works.add(turn -> draws(job, simulator, streams, true));
      works.add(turn -> draws(job, simulator, streams, false));
    }
    double[] seconds = WarmJvm.inTurns(4 * TURNS, works);
    double whole = 1e6 * (seconds[0] - seconds[1]);
    double plain = 1e6 * (seconds[2] - seconds[3]);
    bench.board().compare(division, whole - plain, 1e6 * seconds[0], atMost(0.1));
    bench
        .board()
        .compare("with all else of its point, from " + start, whole, 1e6 * seconds[0], NONE);
  }

  private static int draws(SweepJob job, Simulator simulator, Streams streams, boolean anew) {
    CopySums sums = new CopySums(2);
    for (int draw = 0; draw < job.points().size(); draw++) {
      if (anew) {
        simulator.use(job.points().get(draw));
      }
      simulator.run(streams.block(draw), (index, cells, time) -> cells.sum(sums));
    }
    return job.points().size();
  }
}
