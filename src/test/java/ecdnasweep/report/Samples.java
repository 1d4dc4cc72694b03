package ecdnasweep.report;

/** A small job for each kind of page. */
public final class Samples {
  public static final String ARMS =
      """
      types = [myc], seed = 1, realisations = 30, time_unit = days, stop.time = 8
      tumour { start { name = biopsy, counts = [[10, 100]] }, doubling_time = 0.7, s_0 = 0.3, myc.kill = 1.6, phase1.name = on }
      pauses { phase2 { name = off, myc.kill = 0 }, phase3 { name = on, myc.kill = phase1.myc.kill }, repeat = phase2 }
      grid = [
        ${tumour} { name = continuous }
        ${tumour} ${pauses} { name = intermittent, phase2.after = 1, phase3.after = 1 }
        ${tumour} ${pauses} { name = adaptive, phase2.below_cells = 50, phase3.at_cells = 110 }
      ]
      record { at { from = 0, to = 8, step = 0.5 }, events.relapse { subpopulation = all, at_least = 110 } }
      """;

  public static final String PREDICTION =
      """
      types = [myc], seed = 1, realisations = 60, time_unit = days, stop.time = 6
      posterior.models = [{ name = a, grid { myc.s = fit.myc_s }, parameters = [myc_s], draws = [[1, 1.2], [2, 1.5], [1, 1.9]] }]
      flask { start = [20], founders = 50 }
      grid = [${flask} { name = mild, myc.d = 0.8 }, ${flask} { name = strong, myc.d = 1 }]
      record { at { from = 0, to = 6, step = 0.5 }, events.relapse { at_least = 200 } }
      rank { event = relapse, best = highest }
      """;

  public static final String DESIGN =
      """
      seed = 1, realisations = 4, stop.cells = 16, record { at = [16], distributions = none }
      design { method = sensitivity, points = 32 }
      grid { p_y.log_uniform = [0.001, 0.3], p_r = p_y, s_y.uniform = [1, 1.01], y0.uniform = [1, 6], r0 = [0, 1] }
      """;

  public static final String MISFIT =
      """
      seed = 1, stop.cells = 200
      grid { y0.uniform = [1, 30], r0.log_uniform = [1, 100], p_y.log_uniform = [0.001, 0.5] }
      fit { draws = 1000, keep = 50
        data { name = "<img src=x>", counts = [[0, 0, 50], [10, 12, 50]] } }
      """;

  /** Cells and measurements of two cultures. The first model loses, and the last has no draw. */
  public static final String EXPERIMENT =
      """
      types = [myc], seed = 1, time_unit = days, stop.time = 4
      grid { start.counts = [[0, 30], [10, 30]], doubling_time = 2 }
      fit { draws = 1500
        data = [
          { name = fish, at = 4, culture = control, counts = [[0, 9], [3, 5], [6, 9], [9, 11], [12, 8], [15, 5], [20, 3]] }
          { name = "day 2", statistic = count, value = 180, log_sd = 0.15, at = 2, culture = control }
          { name = "day 4", statistic = count, value = 600, log_sd = 0.15, at = 4, culture = control }
          { name = "drug, day 2", statistic = count, value = 115, log_sd = 0.15, at = 2, culture = drug }
          { name = "drug, day 4", statistic = count, value = 230, log_sd = 0.15, at = 4, culture = drug }
        ]
        cultures.drug.myc.d.uniform = [0, 2]
        models { neutral { myc.s = 1 }, selected { myc.s.uniform = [1, 3] }, doomed { d_0 = 90, myc.kill = 90 } } }
      """;

  /** The third patient's cells all have the same copies, which no tumour gives. */
  public static final String COHORT =
      """
      types = [myc], seed = 1, stop.cells = 200
      grid.myc.start.uniform = [1, 60]
      fit { draws = 1000
        data = [
          { dataset = P1, counts = [[0, 16], [1, 4], [2, 7], [4, 8], [6, 6], [9, 5], [14, 4]] }
          { dataset = P2, counts = [[0, 1], [10, 5], [19, 9], [27, 12], [33, 10], [42, 8], [56, 5]] }
          { dataset = P3, counts = [[20, 50]] }
        ] }
      """;

  public static final String POWER =
      """
      types = [myc], seed = 1, stop.time = 2
      grid.start.counts = [[0, 40], [5, 40]]
      fit { draws = 800, data { at = 2, cells = 20 }, models { neutral {}, selected { myc.s.uniform = [1, 2] } } }
      power { experiments = 10, truth { model = [neutral, selected], myc.s = 1.6 }, cells = [10, 60] }
      """;

  private Samples() {}
}
