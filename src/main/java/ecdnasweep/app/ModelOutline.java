package ecdnasweep.app;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.Job;
import ecdnasweep.job.ModelText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;

/**
 * A job's model, rates, protocols and events in words, so that a user can see that the job says
 * what they meant.
 */
final class ModelOutline {
  private static final int MOST_SHOWN = 4;
  private static final List<Integer> COPIES = List.of(1, 10, 30, 100, 300, 1000);

  /** Looking through a million points for another protocol would make {@code check} slow. */
  private static final int MOST_SEARCHED = 10_000;

  private final Job job;
  private final List<String> lines = new ArrayList<>();

  private ModelOutline(Job job) {
    this.job = job;
  }

  static List<String> of(Job job) {
    ModelOutline outline = new ModelOutline(job);
    if (job instanceof FitJob fit) {
      fit.models().stream().limit(MOST_SHOWN).forEach(model -> outline.addFit(fit, model));
    } else {
      outline.addSweep((SweepJob) job);
    }
    return outline.lines;
  }

  private void addSweep(SweepJob sweep) {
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
  private void addFit(FitJob fit, FitModel model) {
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
