package ecdnasweep.app;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.cost.Feasibility;
import ecdnasweep.cost.Output;
import ecdnasweep.inference.FitWork;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.Job;
import ecdnasweep.job.ModelText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.sweep.SweepPlan;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * What a job would do: the job with its defaults, its size and cost, and its model, rates,
 * protocols and events in words, so that a user can see that it says what they meant.
 */
public final class JobCheck {
  private static final double DEAR_SECONDS = 10;

  /** From this CPU time on, an exact job is offered the scaled engine. */
  private static final double HOUR = 3600;

  private static final int MOST_SHOWN = 4;
  private static final List<Integer> COPIES = List.of(1, 10, 30, 100, 300, 1000);

  /** Looking through a million points for another protocol would make {@code check} slow. */
  private static final int MOST_SEARCHED = 10_000;

  private final Job job;
  private final List<String> lines = new ArrayList<>();

  private JobCheck(Job job) {
    this.job = job;
    lines.addAll(List.of(JobOutline.of(job), ""));
    if (job instanceof SweepJob sweep) {
      addCost(sweep);
      addModels(sweep);
    } else if (job instanceof FitJob fit) {
      FitWork work = new FitWork(fit);
      addTotals(work.size(), work.identity().tables(), work.seconds());
      fit.models().stream().limit(MOST_SHOWN).forEach(model -> addModel(fit, model));
    }
  }

  public static JobCheck of(Job job) {
    return new JobCheck(job);
  }

  /** What the command {@code check} prints. */
  public String describe() {
    return String.join(System.lineSeparator(), lines) + System.lineSeparator();
  }

  /** How many a point gets, in words. */
  public static String realisations(SweepJob job) {
    int fewest = SweepPlan.fewestRealisations(job);
    return (fewest < job.realisations() ? fewest + " to " : "")
        + Words.count(job.realisations(), "realisation");
  }

  private void addTotals(String size, List<Table> tables, double seconds) {
    int cores = Runtime.getRuntime().availableProcessors();
    lines.add("Size:   " + size);
    lines.add("Tables: " + String.join(", ", Table.names(tables)));
    lines.add(
        "Cost:   %s of CPU time; %s on this machine's %s, after Spark's start"
            .formatted(
                Durations.roughly(seconds),
                Durations.roughly(seconds / cores),
                Words.count(cores, "core")));
  }

  private void addCost(SweepJob job) {
    String size =
        "%s x %s, each with %s"
            .formatted(
                Words.count(job.points().size(), "point"),
                realisations(job),
                Words.count(job.recording().snapshots(), "snapshot"));
    Output output = Output.of(job.points(), job.recording(), SweepPlan.fewestRealisations(job));
    if (output.bytes() >= 1e6) {
      size +=
          "; about %s rows, and %s MB on disk"
              .formatted(Numbers.roughly(output.rows()), Numbers.roughly(output.bytes() / 1e6));
    }
    double seconds = SweepPlan.seconds(job);
    addTotals(size, SweepTables.of(job), seconds);
    if (!job.precision().isEmpty()) {
      remark(
          "That is a guess, since each point stops when it is precise. If none ever is: %s of CPU time."
              .formatted(Durations.roughly(SweepPlan.seconds(job, job.realisations()))));
    }
    if (seconds >= DEAR_SECONDS) {
      addDearest(job, seconds);
    }
  }

  private void addDearest(SweepJob job, double total) {
    Point dearest = job.points().get(0);
    double most = 0;
    for (Point point : job.points()) {
      double seconds = CpuCost.realisation(point, job.recording(), job.engine(), job.follow());
      if (seconds > most) {
        most = seconds;
        dearest = point;
      }
    }
    String cause = CpuCost.cause(dearest, job.recording(), job.engine(), job.follow());
    remark("The dearest realisation takes " + Durations.roughly(most) + ". " + cause);
    double scaled =
        CpuCost.realisation(dearest, job.recording(), EngineChoice.SCALED, job.follow());
    if (total >= HOUR && scaled < most / 3) {
      Feasibility.offerOfScaled(dearest, job.recording()).ifPresent(this::remark);
    }
  }

  /** Goes on under the cost. */
  private void remark(String sentence) {
    lines.add("        " + sentence);
  }

  private void addModels(SweepJob sweep) {
    List<Point> points = sweep.points();
    addModel(points.get(0), at(sweep, 0));
    Set<List<Object>> kinds = new HashSet<>();
    int stride = Math.max(1, points.size() / MOST_SEARCHED);
    for (int index = 0; index < points.size() && kinds.size() < MOST_SHOWN; index += stride) {
      Point point = points.get(index);
      if (kinds.add(kindOfProtocol(point))) {
        add("Protocol" + at(sweep, index), new ModelText(point, job.timeUnit()).protocol());
      }
    }
    add("Events", job.recording().events().stream().map(ModelText::event).toList());
  }

  /** In its first culture, and with the median of each prior. */
  private void addModel(FitJob fit, FitModel model) {
    String where =
        (fit.hasModels() ? " of " + model.name() : "")
            + (fit.cultures().size() > 1 ? " in " + fit.cultures().get(0) : "")
            + " at the medians of the priors";
    try {
      Point point = model.space().point(0, model.space().medians());
      addModel(point, where);
      add("Protocol" + where, new ModelText(point, job.timeUnit()).protocol());
    } catch (BadInputException fault) {
      add("No model" + where, List.of(String.valueOf(fault.getMessage())));
    }
  }

  private void addModel(Point point, String where) {
    add("Model" + where, ModelText.of(job, point));
    Set<List<String>> shown = new HashSet<>();
    for (int phase = 0; phase < point.phases().size() && shown.size() < MOST_SHOWN; phase++) {
      List<String> table = rateTable(point, phase);
      if (!table.isEmpty() && shown.add(table)) {
        add("Rates" + (point.phases().size() > 1 ? " in phase " + (phase + 1) : "") + where, table);
      }
    }
  }

  /** Of a free cell, each possible type alone, and all of them together in like numbers. */
  private List<String> rateTable(Point point, int phase) {
    Rates rates = point.phases().get(phase).rates();
    int possible = point.possibleTypes(phase);
    Set<Integer> classes = new TreeSet<>(List.of(0, possible));
    for (int type = 0; type < rates.types(); type++) {
      classes.add(possible & 1 << type);
    }
    // The sentences have told all of a table with one line for each class.
    if (!rates.hasFormula() && classes.stream().allMatch(rates::isConstant)) {
      return List.of();
    }
    String types = String.join(", ", point.types().names());
    String layout = "%-" + Math.max(types.length(), 6 * rates.types()) + "s  %-24s  %s";
    List<String> table = new ArrayList<>(List.of(layout.formatted(types, "division", "death")));
    ModelText text = new ModelText(point, job.timeUnit());
    DoubleFunction<String> shown =
        rate -> Rates.isRate(rate) ? text.rate(rate) : Numbers.brief(rate) + " (!)";
    for (int held : classes) {
      for (int count : rates.isConstant(held) ? Set.of(1) : counts(point, held)) {
        int[] cell = new int[rates.types()];
        Arrays.setAll(cell, type -> (held >> type & 1) * count);
        table.add(
            layout.formatted(
                String.join(", ", Arrays.stream(cell).mapToObj(String::valueOf).toList()),
                shown.apply(rates.division(held).value(cell)),
                shown.apply(rates.death(held).value(cell))));
      }
    }
    if (table.stream().anyMatch(line -> line.contains("(!)"))) {
      table.add(
          "(!) is no rate. If a cell gets there, the point fails. max(0, ...) stops a rate at 0.");
    }
    return table;
  }

  /** A few copy numbers, and for one type the founder's too. */
  private static Set<Integer> counts(Point point, int held) {
    Set<Integer> counts = new TreeSet<>(COPIES);
    if (point.start().isFounder() && Integer.bitCount(held) == 1) {
      int type = Integer.numberOfTrailingZeros(held);
      counts.add(Math.max(1, point.start().groups().get(0).state().copies(type)));
    }
    return counts;
  }

  private static List<Object> kindOfProtocol(Point point) {
    Passage passage = point.passage();
    return List.of(
        point.laterPhases().stream().map(Phase::trigger).toList(),
        point.firstRepeated(),
        passage == null ? List.of() : List.of(passage.byCalendar(), passage.byShare()));
  }

  private static String at(SweepJob job, int index) {
    String arm = job.points().get(index).arm();
    return (job.points().size() > 1 ? " at point " + index : "")
        + (arm == null ? "" : " (" + arm + ")")
        + (job.hasPosterior() ? ", in one of the fit's draws" : "");
  }

  private void add(String title, List<String> sentences) {
    if (!sentences.isEmpty()) {
      lines.add("");
      lines.add(title + ":");
      sentences.forEach(sentence -> lines.add("  " + sentence));
    }
  }
}
