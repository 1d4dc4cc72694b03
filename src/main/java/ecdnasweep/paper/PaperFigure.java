package ecdnasweep.paper;

import static ecdnasweep.stats.measure.Statistic.MEAN_COPIES;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M1;
import static ecdnasweep.stats.measure.Statistic.WEIGHTED_M2;

import ecdnasweep.report.data.Snapshots;
import ecdnasweep.report.page.Chart;
import ecdnasweep.stats.measure.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A data figure of the paper, with its panels lettered as they are there; or the one that we add.
 */
record PaperFigure(String number, String caption, List<PaperJob> jobs, List<Chart> panels) {
  private static final List<String> PARTS = List.of("i", "ii", "iii", "iv");
  private static final String ONE_WAY = "one-way switching (p_y = p, p_r = 0)";
  private static final String TWO_WAY = "two-way switching (p_y = p_r = p)";
  private static final String TWO_FOUNDERS = " The founder has one copy in a–c, and five in d–f.";
  private static final String NO_EQUATION = " The paper gives no equation for %s.";
  private static final String BOUNDS =
      " The paper draws only its upper approximation; its lower one is here too. Either can fall below 0, which no moment does.";
  private static final String RARE =
      " A band is wide where few realisations have cells of that class.";
  private static final String COINCIDE = " Yellow and red are alike, so their curves coincide.";

  static List<PaperFigure> all(Function<PaperJob, List<PaperRun>> runs) {
    List<PaperRun> species = runs.apply(PaperJob.FIGURE_3);
    Source equal =
        new Source(PaperJob.FIGURE_3, species.stream().filter(PaperRun::hasEqualFitness).toList());
    Source unequal =
        new Source(
            PaperJob.FIGURE_3, species.stream().filter(run -> !run.hasEqualFitness()).toList());
    Source oneWay = new Source(PaperJob.FIGURE_4, runs.apply(PaperJob.FIGURE_4));
    Source selected = new Source(PaperJob.FIGURE_5, runs.apply(PaperJob.FIGURE_5));
    Source twoWay = new Source(PaperJob.FIGURE_6, runs.apply(PaperJob.FIGURE_6));
    return List.of(
        figure2(runs.apply(PaperJob.FIGURE_2AB), runs.apply(PaperJob.FIGURE_2CD)),
        equal.figure(
            "3",
            "Weighted first moments of two ecDNA species that never switch, when neutral (a) and"
                + " under equal selection (b)."
                + COINCIDE
                + " In b, the paper's curves lie on those of the mean field.",
            WEIGHTED_M1),
        oneWay.figure(
            "4",
            "Weighted first moments under neutral " + ONE_WAY + "." + TWO_FOUNDERS + BOUNDS,
            WEIGHTED_M1),
        selected.figure(
            "5",
            "Weighted first (a–c) and second (d–f) moments under equal selection and "
                + ONE_WAY
                + "."
                + BOUNDS
                + NO_EQUATION.formatted("the second moments"),
            WEIGHTED_M1,
            WEIGHTED_M2),
        twoWay.figure("6", "Weighted first moments under neutral " + TWO_WAY + ".", WEIGHTED_M1),
        equal.figure(
            "S2",
            "Mean copy numbers of two ecDNA species that never switch, when neutral (a) and under"
                + " equal selection (b)."
                + COINCIDE
                + NO_EQUATION.formatted("them"),
            MEAN_COPIES),
        unequal.figure(
            "S3",
            "Weighted first moments (a) and mean copy numbers (b) of two ecDNA species that never"
                + " switch, when yellow is the fitter."
                + NO_EQUATION.formatted("unequal fitness"),
            WEIGHTED_M1,
            MEAN_COPIES),
        oneWay.figure(
            "S4",
            "Weighted second moments under neutral "
                + ONE_WAY
                + "."
                + TWO_FOUNDERS
                + NO_EQUATION.formatted("the second moments"),
            WEIGHTED_M2),
        oneWay.figure(
            "S5",
            "Mean copy numbers under neutral "
                + ONE_WAY
                + "."
                + TWO_FOUNDERS
                + NO_EQUATION.formatted("mean copy numbers")
                + RARE,
            MEAN_COPIES),
        twoWay.figure(
            "S6",
            "Mean copy numbers under neutral "
                + TWO_WAY
                + "."
                + NO_EQUATION.formatted("them")
                + RARE,
            MEAN_COPIES),
        lossRate(runs.apply(PaperJob.LOSS_RATE)));
  }

  private static PaperFigure lossRate(List<PaperRun> runs) {
    List<Chart> panels = new ArrayList<>();
    for (PaperRun run : runs) {
      String title =
          "X1" + (char) ('a' + panels.size()) + ". " + selection(run) + ", " + run.switching();
      panels.add(PaperCharts.lossRate(title, run));
    }
    return new PaperFigure(
        "X1",
        "Not in the paper: the loss rate γ(t), which its Eq 1 leaves undetermined, under "
            + TWO_WAY
            + ". It is the number of free daughters that a positive cell has in a unit of time. Eq 2"
            + " gives the same γ to yellow, red and mix cells, but each class has its own.",
        List.of(PaperJob.LOSS_RATE),
        panels);
  }

  /** The paper overlays several settings in a panel. Here each has a chart of its own. */
  private static PaperFigure figure2(List<PaperRun> fractions, List<PaperRun> distributions) {
    List<Chart> panels = new ArrayList<>();
    panels.addAll(parts(fractions, "2a", "2b", PaperCharts::freeFraction));
    panels.addAll(parts(distributions, "2c", "2d", PaperCharts::distribution));
    Snapshots sizes = distributions.get(0).snapshots();
    return new PaperFigure(
        "2",
        "The fraction of free cells over growth (a, b), and the copy numbers of positive cells at "
            + sizes.describe(sizes.last())
            + " (c, d), under "
            + TWO_WAY
            + ". Fitness is equal in a and c, where all curves coincide; yellow is the fitter in b"
            + " and d. Settings that the paper overlays in one panel are its parts (i), (ii), … here."
            + " The distributions pool all"
            + " realisations and have no intervals; their MSE is over the copy numbers drawn.",
        List.of(PaperJob.FIGURE_2AB, PaperJob.FIGURE_2CD),
        panels);
  }

  /** A chart for each setting, as a part of one panel if its fitness is equal, else of another. */
  private static List<Chart> parts(
      List<PaperRun> runs,
      String ifEqual,
      String ifUnequal,
      BiFunction<String, List<PaperRun>, Chart> chart) {
    List<List<PaperRun>> settings = PaperRun.acrossSwitching(runs);
    List<Chart> charts = new ArrayList<>();
    for (List<PaperRun> setting : settings) {
      boolean equal = setting.get(0).hasEqualFitness();
      var siblings =
          settings.stream().filter(other -> other.get(0).hasEqualFitness() == equal).toList();
      String part = siblings.size() > 1 ? " (" + PARTS.get(siblings.indexOf(setting)) + ")" : "";
      String title = (equal ? ifEqual : ifUnequal) + part + ". " + selection(setting.get(0));
      charts.add(chart.apply(title, setting));
    }
    return charts;
  }

  private static String selection(PaperRun run) {
    if (!run.hasEqualFitness()) {
      return "Unequal selection";
    }
    return run.sY() == 1 ? "Neutral" : "Equal selection";
  }

  private record Source(PaperJob job, List<PaperRun> runs) {

    /** One panel for each statistic and run. */
    PaperFigure figure(String number, String caption, Statistic... statistics) {
      List<Chart> panels = new ArrayList<>();
      for (Statistic statistic : statistics) {
        for (PaperRun run : runs) {
          String ways = job == PaperJob.FIGURE_6 ? "Two-way" : "One-way";
          String topic = run.p() > 0 ? ways + " switching, " + run.switching() : selection(run);
          String title = number + (char) ('a' + panels.size()) + ". " + topic;
          panels.add(PaperCharts.classes(title, run.setting(), run, statistic));
        }
      }
      return new PaperFigure(number, caption, List.of(job), panels);
    }
  }
}
