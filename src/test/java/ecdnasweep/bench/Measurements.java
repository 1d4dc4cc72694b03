package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.NONE;
import static ecdnasweep.bench.Scoreboard.Target.atLeast;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What each {@link BenchRow} measures, against what, and its target. */
record Measurements(
    WholeProgram ours,
    @Nullable Peer peer,
    @Nullable WholeProgram earlier,
    BenchFolder scratch,
    Scoreboard board) {
  private static final Workload ONE_COPY = Workload.oneType(1, 2);
  private static final Workload TWENTY_COPIES = Workload.oneType(20, 2);
  private static final Workload SWITCHING = Workload.twoTypes(0.01, 2);
  private static final String DEATH = "d_0 = 0.3, d_y = 0.3, d_r = 0.3, d_m = 0.3";

  record Founder(int copies, int rate) {
    static final List<Founder> ALL =
        List.of(new Founder(1, 1), new Founder(1, 2), new Founder(20, 2), new Founder(100, 2));

    Workload workload() {
      return Workload.oneType(copies, rate);
    }

    String label() {
      return "(copies, s) = (%s, %s)".formatted(copies, rate);
    }
  }

  void kernel() {
    Map<String, Double> nanos = Baselines.jmhNanos();
    board.heading("kernel: (copies, s) = (1, 2) under JMH", "kernel ns", "other ns");
    board.compare("against the floor loop", nanos.get("kernel"), nanos.get("floor"), atMost(6));
    board.compare("against the plain twin", nanos.get("kernel"), nanos.get("twin"), NONE);
  }

  void growth() {
    if (peer == null) {
      growthWithoutPeer();
      return;
    }
    board.heading("growth: to 10^4 cells", "peer ns", "our ns");
    double product = 1;
    for (Founder founder : Founder.ALL) {
      product *= againstPeer(founder.label(), founder.workload(), founder.copies, founder.rate, 0);
    }
    board.ratio("geometric mean", Math.pow(product, 1.0 / Founder.ALL.size()), atLeast(15));
  }

  private void growthWithoutPeer() {
    board.heading("growth: against the plain twin", "twin ns", "our ns");
    Founder.ALL.forEach(founder -> againstTwin(founder.label(), founder.workload()));
    board.heading("growth: against the floor loop", "our ns", "floor ns");
    double floor = Baselines.floorNanos();
    for (Founder founder : Founder.ALL) {
      board.compare(founder.label(), ours.perEvent(founder.workload()), floor, NONE);
    }
  }

  void switching() {
    costHeading("switching: (10, 10) with s_y = 2, against (20, 2) without switching");
    cost("p = 0.01", SWITCHING, TWENTY_COPIES, 2);
    cost("p = 0.5", Workload.twoTypes(0.5, 2), TWENTY_COPIES, 2);
  }

  void points() {
    costHeading("points: 1000 of 100 realisations each, against one large point");
    manyPoints(
        "(1, 2), each with its own s",
        "start = [1, 0], s_y = { from = 1.99, to = 2.01, count = %s }",
        ONE_COPY);
    manyPoints(
        "(10, 10), each with its own p",
        "start = [10, 10], s_y = 2, p_r = p_y, p_y = { from = 0.0099, to = 0.0101, count = %s }",
        SWITCHING);
  }

  private void manyPoints(String label, String gridOfCount, Workload alike) {
    IntFunction<String> job = count -> Workload.growth(gridOfCount.formatted(count)).text(100);
    double nanos = 1e9 * ours.marginal("run", job, 1000).cpu() / (100 * Events.of(alike));
    board.compare(label, nanos, ours.perEvent(alike), atMost(1.5));
  }

  void cores() {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new IllegalStateException("This machine has one core.");
    }
    board.heading("cores: marginal wall time for a division", "1 core ns", "2 cores ns");
    board.compare("(20, 2)", wallNanos("local[1]"), wallNanos("local[2]"), atLeast(1.8));
  }

  private double wallNanos(String master) {
    int realisations = 2 * ours.realisations(TWENTY_COPIES);
    Usage each = ours.marginal("run", TWENTY_COPIES::text, realisations, "--master", master);
    return 1e9 * each.wall() / Events.of(TWENTY_COPIES);
  }

  void startup() {
    board.heading("startup: wall time, against a plain Spark job of one row", "our s", "Spark s");
    double plain = ours.timePlainSparkJob().wall();
    board.compare("a tiny job", ours.time(ours.tinyRun()).wall(), plain, atMost(0.5));
    Path job = scratch.file(".conf", SWITCHING.text());
    board.compare("check", ours.time("check", job).wall(), plain, atMost(0.2));
    board.compare("--help", ours.time("--help").wall(), plain, atMost(0.2));
  }

  void death() {
    Workload dying = Workload.oneType(5, 1.5).with(DEATH);
    String label = "(5, 1.5)";
    board.heading("death: every death rate 0.3", peer == null ? "twin ns" : "peer ns", "our ns");
    if (peer == null) {
      againstTwin(label, dying);
    } else {
      againstPeer(label, dying, 5, 1.5, 0.3);
    }
  }

  void theory() {
    board.heading("theory: the dearest point to solve, against its realisations", "ms", "run ms");
    for (Path file : TheoryCost.figures(ours.home())) {
      TheoryCost cost = TheoryCost.worstIn(file);
      board.compare(
          file.getFileName().toString(), cost.solveMillis(), cost.simulateMillis(), atMost(20));
    }
  }

  /** The law is the same, so a realisation has as many events in either program. */
  private double againstPeer(String label, Workload same, int copies, double rate, double death) {
    double nanos = 1e9 * peer.perRealisation(copies, rate, death) / Events.of(same);
    return board.compare(label, nanos, ours.perEvent(same), atLeast(death > 0 ? 6 : 10));
  }

  private void againstTwin(String label, Workload workload) {
    board.compare(label, Baselines.twinNanos(workload), ours.perEvent(workload), NONE);
  }

  private void costHeading(String title) {
    board.heading(title, "ns", "base ns");
  }

  private void cost(String label, Workload workload, Workload base, double limit) {
    board.compare(label, ours.perEvent(workload), ours.perEvent(base), atMost(limit));
  }
}
