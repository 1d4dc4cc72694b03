package ecdnasweep.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Times ecdna-evo 0.26 on one thread, at its fastest setting: no snapshots. */
record Peer(Path binary, BenchFolder scratch, double seconds) {
  /** Sizes its runs; the result does not depend on it. */
  private static final double ROUGH_SECONDS_EACH = 2e-3;

  /** Marginal CPU seconds for a realisation that grows to {@link Workload#CELLS} or dies out. */
  double perRealisation(int copies, double rate, double deathRate) {
    int many = (int) Math.max(100, seconds / ROUGH_SECONDS_EACH);
    int few = many / WholeProgram.LONG_TO_SHORT;
    return Usage.marginal(
            time(few, Workload.CELLS, copies, rate, deathRate),
            time(many, Workload.CELLS, copies, rate, deathRate),
            many - few)
        .cpu();
  }

  /** CPU seconds for a realisation of many cells, beside which the program's start is nothing. */
  double perRealisation(int copies, double rate, int cells, int runs) {
    return time(runs, cells, copies, rate, 0).cpu() / runs;
  }

  private Usage time(int runs, int cells, int copies, double rate, double deathRate) {
    Path out = scratch.path("");
    // With death it counts each cell twice against its limit.
    int limit = deathRate > 0 ? 2 * cells : cells;
    Usage usage =
        Usage.of(
            Usage.timed(binary, out, "--sequential", "--seed", 26, "--snapshots", "--runs", runs)
                .args("--cells", limit, "--b1", rate, "--d0", deathRate, "--d1", deathRate)
                .args("--initial", scratch.file(".json", "{\"" + copies + "\":1}")));
    // It also stops at a time of its own choosing, which may cut a rare slow realisation short.
    long ended = filesIn(out.resolve(cells + "cells")) + filesIn(out.resolve("0cells"));
    if (ended < 0.98 * runs) {
      throw new IllegalStateException(
          "Only %d of the peer's %d runs ended at %d cells or none. Is it ecdna-evo 0.26?"
              .formatted(ended, runs, cells));
    }
    return usage;
  }

  private static long filesIn(Path folder) {
    if (!Files.exists(folder)) {
      return 0;
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).count();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
