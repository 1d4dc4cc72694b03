package ecdnasweep.bench;

import ecdnasweep.input.hocon.JobFiles;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.SweepJob;
import java.util.List;

/**
 * A job but for its number of realisations.
 *
 * @param settings all that is outside the grid
 */
record Workload(String settings, String grid) {
  static final int CELLS = 10_000;

  static Workload growth(String grid) {
    return new Workload("stop.cells = " + CELLS, grid);
  }

  /** Growth from one cell with one type of ecDNA: what the peer can do too. */
  static Workload oneType(int copies, double rate) {
    return growth("start = [%s, 0], s_y = %s".formatted(copies, rate));
  }

  /** Growth from 10 copies of each type, with switching both ways and s_r = 1. */
  static Workload twoTypes(double p, double yellowRate) {
    return growth("start = [10, 10], p_y = %s, p_r = p_y, s_y = %s".formatted(p, yellowRate));
  }

  Workload with(String moreGrid) {
    return new Workload(settings, grid + ", " + moreGrid);
  }

  Workload plus(String moreSettings) {
    return new Workload(settings + ", " + moreSettings, grid);
  }

  Workload withSettings(String newSettings) {
    return new Workload(newSettings, grid);
  }

  String text() {
    return "seed = 26\n%s\ngrid { %s }\n".formatted(settings, grid);
  }

  String text(long realisations) {
    return text() + "realisations = " + realisations + "\n";
  }

  SweepJob job(int realisations) {
    return JobReader.parse("bench", text(realisations), List.of(), JobFiles.LOCAL);
  }
}
