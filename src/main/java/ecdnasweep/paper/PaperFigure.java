package ecdnasweep.paper;

import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M1;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M2;

import ecdnasweep.report.page.Chart;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A data figure of the paper, with its panels lettered as they are there; or the one that we add.
 */
record PaperFigure(String number, List<PaperRun> runs, String caption, List<Chart> panels) {
  private static final List<String> PARTS = List.of("i", "ii", "iii", "iv");
  private static final String ONE_WAY = "one-way switching (p_y = p, p_r = 0).";
  private static final String TWO_WAY = "two-way switching (p_y = p_r = p).";
  private static final String TWO_FOUNDERS = " The founder has one copy in a–c, and five in d–f.";
  private static final String SPECIES =
      " of two ecDNA species that never switch, when neutral (a) and under equal selection (b)."
          + " Yellow and red are alike, so their curves coincide.";
  private static final String BOUNDS =
      " The paper draws only its upper approximation; its lower one is here too. Either can fall below 0, which no moment does.";
  private static final String RARE =
      " A band is wide where few realisations have cells of that class.";

  /** Takes the runs of all jobs. */
  static List<PaperFigure> all(List<PaperRun> runs) {
    List<PaperRun> species = PaperRun.ofJobs(runs, PaperJob.FIGURE_3);
    List<PaperRun> equal = species.stream().filter(PaperRun::hasEqualFitness).toList();
    List<PaperRun> unequal = species.stream().filter(run -> !run.hasEqualFitness()).toList();
    List<PaperRun> oneWay = PaperRun.ofJobs(runs, PaperJob.FIGURE_4);
    List<PaperRun> twoWay = PaperRun.ofJobs(runs, PaperJob.FIGURE_6);
    String neutralOneWay = " under neutral " + ONE_WAY + TWO_FOUNDERS;
    return List.of(
        figure2(runs),
        of(
            "3",
            equal,
            "Weighted first moments"
                + SPECIES
                + " In b, the paper's curves lie on those of the mean field.",
            WEIGHTED_M1),
        of("4", oneWay, "Weighted first moments" + neutralOneWay + BOUNDS, WEIGHTED_M1),
        of(
            "5",
            PaperRun.ofJobs(runs, PaperJob.FIGURE_5),
            "Weighted first (a–c) and second (d–f) moments under equal selection and "
                + ONE_WAY
                + BOUNDS
                + noEquation("the second moments"),
            WEIGHTED_M1,
            WEIGHTED_M2),
        of("6", twoWay, "Weighted first moments under neutral " + TWO_WAY, WEIGHTED_M1),
        of("S2", equal, "Mean copy numbers" + SPECIES + noEquation("them"), MEAN_COPIES),
        of(
            "S3",
            unequal,
            "Weighted first moments (a) and mean copy numbers (b) of two ecDNA species that never"
                + " switch, when yellow is the fitter."
                + noEquation("unequal fitness"),
            WEIGHTED_M1,
            MEAN_COPIES),
        of(
            "S4",
            oneWay,
            "Weighted second moments" + neutralOneWay + noEquation("the second moments"),
            WEIGHTED_M2),
        of(
            "S5",
            oneWay,
            "Mean copy numbers" + neutralOneWay + noEquation("mean copy numbers") + RARE,
            MEAN_COPIES),
        of(
            "S6",
            twoWay,
            "Mean copy numbers under neutral " + TWO_WAY + noEquation("them") + RARE,
            MEAN_COPIES),
        lossRate(PaperRun.ofJobs(runs, PaperJob.LOSS_RATE)));
  }

  private static String noEquation(String what) {
    return " The paper gives no equation for " + what + ".";
  }

  /** One panel for each statistic and run. */
  private static PaperFigure of(
      String number, List<PaperRun> runs, String caption, Statistic... statistics) {
    List<Chart> panels = new ArrayList<>();
    for (Statistic statistic : statistics) {
      for (PaperRun run : runs) {
        String ways = run.job() == PaperJob.FIGURE_6 ? "Two-way" : "One-way";
        String topic = run.p() > 0 ? ways + " switching, " + run.switching() : run.selection();
        panels.add(PaperCharts.classes(number + nextLetter(panels) + topic, run, statistic));
      }
    }
    return new PaperFigure(number, runs, caption, panels);
  }

  private static String nextLetter(List<Chart> panels) {
    return (char) ('a' + panels.size()) + ". ";
  }

  private static PaperFigure lossRate(List<PaperRun> runs) {
    List<Chart> panels = new ArrayList<>();
    for (PaperRun run : runs) {
      String title = "X1" + nextLetter(panels) + run.selection() + ", " + run.switching();
      panels.add(PaperCharts.lossRate(title, run));
    }
    String caption =
        "Not in the paper: the loss rate γ(t), which its Eq 1 leaves undetermined, under "
            + TWO_WAY
            + " It is the number of free daughters that a positive cell has in a unit of time. Eq 2"
            + " gives the same γ to yellow, red and mix cells, but each class has its own.";
    return new PaperFigure("X1", runs, caption, panels);
  }

  /** The paper overlays several settings in a panel. Here each has a chart of its own. */
  private static PaperFigure figure2(List<PaperRun> all) {
    List<PaperRun> runs = PaperRun.ofJobs(all, PaperJob.FIGURE_2AB, PaperJob.FIGURE_2CD);
    List<Chart> panels = new ArrayList<>();
    panels.addAll(parts(all, PaperJob.FIGURE_2AB, "2a", "2b", PaperCharts::freeFraction));
    panels.addAll(parts(all, PaperJob.FIGURE_2CD, "2c", "2d", PaperCharts::distribution));
    String caption =
        """
        The fraction of free cells over growth (a, b), and the copy numbers of positive cells at \
        %s (c, d), under %s Fitness is equal in a and c, where all curves coincide; yellow is the \
        fitter in b and d. Settings that the paper overlays in one panel are its parts (i), (ii), \
        … here. The distributions pool all realisations and have no intervals; their MSE is over \
        the copy numbers drawn."""
            .formatted(runs.get(runs.size() - 1).snapshots().describeStop(), TWO_WAY);
    return new PaperFigure("2", runs, caption, panels);
  }

  /** A chart for each setting, as a part of one panel if its fitness is equal, else of another. */
  private static List<Chart> parts(
      List<PaperRun> all,
      PaperJob job,
      String ifEqual,
      String ifUnequal,
      BiFunction<String, List<PaperRun>, Chart> chart) {
    var settings = PaperRun.acrossSwitching(PaperRun.ofJobs(all, job));
    List<Chart> charts = new ArrayList<>();
    for (List<PaperRun> setting : settings) {
      boolean equal = setting.get(0).hasEqualFitness();
      var siblings =
          settings.stream().filter(other -> other.get(0).hasEqualFitness() == equal).toList();
      String part = siblings.size() > 1 ? " (" + PARTS.get(siblings.indexOf(setting)) + ")" : "";
      String title = (equal ? ifEqual : ifUnequal) + part + ". " + setting.get(0).selection();
      charts.add(chart.apply(title, setting));
    }
    return charts;
  }
}
