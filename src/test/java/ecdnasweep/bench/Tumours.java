package ecdnasweep.bench;

import static ecdnasweep.bench.Scoreboard.Target.NONE;
import static ecdnasweep.bench.Scoreboard.Target.atLeast;
import static ecdnasweep.bench.Scoreboard.Target.atMost;

import ecdnasweep.bench.Measurements.Founder;
import ecdnasweep.bench.Scoreboard.Target;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows of the aggregate engine. Those against the peer time the whole program. The others
 * compare the program with itself in many cases, so they time the same realisations in this
 * process.
 */
final class Tumours {
  private static final Workload TWENTY_COPIES = Workload.oneType(20, 2);
  private static final Workload FROM_ONE_COPY =
      Workload.oneType(1, 2).with("p_y = 0.01, p_r = p_y");
  private static final Workload FROM_TEN_EACH = Workload.twoTypes(0.01, 2);

  /** Few, since a realisation may take seconds. */
  private static final int TURNS = 4;

  private Tumours() {}

  static void againstPeer(Measurements bench) {
    Peer peer = bench.peer();
    if (peer == null) {
      throw new IllegalStateException("It needs --peer.");
    }
    // The peer's longest runs take minutes, so they go on beside ours. Only CPU time counts.
    CompletableFuture<List<Double>> large =
        CompletableFuture.supplyAsync(
            () ->
                Founder.ALL.stream()
                    .map(
                        founder ->
                            peer.perRealisation(founder.copies(), founder.rate(), 100_000_000, 1))
                    .toList());
    List<Double> small =
        Founder.ALL.stream()
            .map(founder -> peer.perRealisation(founder.copies(), founder.rate(), 1_000_000, 10))
            .toList();
    Map<Double, List<Double>> ours = new HashMap<>();
    for (double cells : List.of(1e6, 1e8, 1e11)) {
      ours.put(
          cells,
          Founder.ALL.stream()
              .map(founder -> bench.ours().perRealisation(to(cells, founder.workload())))
              .toList());
    }
    double fromOne = alone(bench, to(1e11, FROM_ONE_COPY), 2);
    double fromTen = alone(bench, to(1e11, FROM_TEN_EACH), 1);
    List<Double> theirs = large.join();

    fourCases(bench.board(), "to 10^6 cells", small, ours.get(1e6), 40);
    fourCases(bench.board(), "to 10^8 cells", theirs, ours.get(1e8), 1020);
    fourCases(
        bench.board(), "to 10^11 cells, against the peer's 10^8", theirs, ours.get(1e11), 151);
    bench
        .board()
        .heading(
            "tumour: s_y = 2 and p = 0.01 to 10^11 cells, against the peer's (1, 2) to 10^8",
            "peer s",
            "our s");
    bench.board().compare("from (1, 0)", theirs.get(1), fromOne, atLeast(4));
    bench.board().compare("from (10, 10)", theirs.get(1), fromTen, atLeast(1));
  }

  /** For realisations so long that a tiny job serves as the short run. Also notes the memory. */
  private static double alone(Measurements bench, Workload workload, int realisations) {
    WholeProgram.Peak run = bench.ours().watch(workload.text(realisations));
    bench.board().heading("tumour: memory", "peak GB", "limit GB");
    bench
        .board()
        .compare(
            workload.grid().substring(0, workload.grid().indexOf(']') + 1) + " to 10^11 cells",
            run.bytes() / 1e9,
            1,
            atMost(1));
    return (run.cpuSeconds() - bench.ours().time(bench.ours().tinyRun()).cpu()) / realisations;
  }

  private static void fourCases(
      Scoreboard board, String title, List<Double> theirs, List<Double> ours, double target) {
    board.heading("tumour: " + title, "peer s", "our s");
    double product = 1;
    for (int i = 0; i < ours.size(); i++) {
      product *= board.compare(Founder.ALL.get(i).label(), theirs.get(i), ours.get(i), NONE);
    }
    board.ratio("geometric mean", Math.pow(product, 1.0 / ours.size()), atLeast(target));
  }

  static void scaling(Measurements bench) {
    Scoreboard board = bench.board();
    board.heading("scaling: (20, 2), against a tenth of the cells", "s", "base s");
    for (int power = 10; power <= 12; power++) {
      compare(
          board,
          "10^" + power,
          to(Math.pow(10, power), TWENTY_COPIES),
          to(Math.pow(10, power - 1), TWENTY_COPIES),
          atMost(2.5));
    }
    board.heading(
        "scaling: (20, 2) from 100 cells to 10^10, against the same without", "s", "base s");
    // From a hundred cells, the size at a time varies little, and no realisation dies out.
    Workload base =
        to(1e10, Workload.growth("s_y = 2, start { name = like, counts = [[20, 100]] }"));
    compare(board, "every death rate 0.3", base.with("d_0 = 0.3, d_y = 0.3"), base, atMost(4));
    compare(
        board, "half_dose = 20, hill = 2", base.with("half_dose = 20, hill = 2"), base, atMost(4));
    compare(board, "stop.time", base.withSettings("stop.time = 9.23"), base, atMost(4));
    Workload rare = base.with("p_y = 1e-11");
    String event =
        "stop.cells = 1e10, record.events.e { subpopulation = [red, mix], at_least = 1 }";
    compare(board, "a first appearance", rare.withSettings(event), rare, atMost(2));
    Workload waning = base.with("phase2 { at_cells = 1e6, s_0 = 2, d_y = 3 }");
    String loss = "stop.cells = 1e10, record.events.e { subpopulation = yellow, at_most = 0 }";
    compare(board, "a loss", waning.withSettings(loss), waning, atMost(2));
  }

  static void engines(Measurements bench) {
    Scoreboard board = bench.board();
    board.heading("engines: auto against the better forced engine", "auto s", "best s");
    auto(board, "(20, 2) to 10^4", to(1e4, TWENTY_COPIES), 1.05);
    auto(board, "(1, 1) to 10^6", to(1e6, Workload.oneType(1, 1)), 1.2);
    auto(board, "(20, 2) to 10^6", to(1e6, TWENTY_COPIES), 1.2);
    auto(board, "(20, 10^6) to 10^6", to(1e6, Workload.oneType(20, 1e6)), 1.2);
    auto(board, "(1000, 2) to 10^6", to(1e6, Workload.oneType(1000, 2)), 1.2);
    auto(board, "(1000, 2) to 10^7", to(1e7, Workload.oneType(1000, 2)), 1.2);
    auto(board, "two types to 10^6", to(1e6, FROM_TEN_EACH), 1.2);
    auto(board, "two types to 10^7", to(1e7, FROM_TEN_EACH), 1.2);
    auto(board, "two types, s_y = 10^6, to 10^6", to(1e6, Workload.twoTypes(0.01, 1e6)), 1.2);
  }

  private static void auto(Scoreboard board, String label, Workload workload, double limit) {
    double[] seconds =
        seconds(workload, forced("individual", workload), forced("aggregate", workload));
    board.compare(label, seconds[0], Math.min(seconds[1], seconds[2]), atMost(limit));
  }

  static void forecast(Measurements bench) {
    bench.board().heading("forecast: of check, against the time taken", "larger s", "smaller s");
    String phases =
        IntStream.rangeClosed(2, 50)
            .mapToObj(i -> "phase%d { at_cells = %d, s_y = %d }".formatted(i, i, i))
            .collect(Collectors.joining(", "));
    Map<String, Workload> cases = new LinkedHashMap<>();
    cases.put(
        "(5000, 5000) with switching",
        Workload.growth("start = [5000, 5000], p_y = 0.01, p_r = p_y"));
    cases.put(
        "passages from 2 cells to 1",
        new Workload("stop.time = 200", "passage { at_cells = 2, keep = 1 }"));
    cases.put("50 phases", new Workload("stop.cells = 100", phases));
    cases.put(
        "three types to 10^4",
        new Workload("types = [a, b, c], stop.cells = 1e4", "start = [5, 5, 5], a.s = 2"));
    cases.put("(1, 1) to 10^11", to(1e11, Workload.oneType(1, 1)));
    cases.put("(1000, 2) to 10^8", to(1e8, Workload.oneType(1000, 2)));
    cases.put("two types to 10^8", to(1e8, FROM_TEN_EACH));
    cases.forEach(
        (label, workload) -> {
          // Each case runs other code, and the compiler needs the first pass.
          double taken = Math.min(seconds(workload)[0], seconds(workload)[0]);
          double forecast = WarmJvm.forecast(workload.job(1));
          bench
              .board()
              .compare(label, Math.max(taken, forecast), Math.min(taken, forecast), atMost(3));
        });
  }

  private static void compare(
      Scoreboard board, String label, Workload workload, Workload base, Target target) {
    double[] seconds = seconds(workload, base);
    board.compare(label, seconds[0], seconds[1], target);
  }

  private static double[] seconds(Workload... workloads) {
    return WarmJvm.seconds(TURNS, workloads);
  }

  private static Workload to(double cells, Workload workload) {
    return workload.withSettings("stop.cells = " + (long) cells);
  }

  private static Workload forced(String engine, Workload workload) {
    return workload.withSettings(workload.settings() + ", engine = " + engine);
  }
}
