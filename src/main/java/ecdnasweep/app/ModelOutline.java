package ecdnasweep.app;

import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.Job;
import ecdnasweep.job.ModelText;
import ecdnasweep.job.ProtocolText;
import ecdnasweep.job.RateTable;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/**
 * A job's model, rates, protocols and events in words, so that a user can see that the job says
 * what they meant.
 */
final class ModelOutline {
  private static final int MOST_PROTOCOLS = 4;

  /** Looking through a million points for another protocol would make {@code check} slow. */
  private static final int MOST_SEARCHED = 10_000;

  private ModelOutline() {}

  static List<String> of(SweepJob job) {
    List<String> lines = new ArrayList<>();
    model(lines, job, job.points().get(0), at(job, 0));
    Set<List<Object>> kinds = new HashSet<>();
    int stride = Math.max(1, job.points().size() / MOST_SEARCHED);
    for (int index = 0;
        index < job.points().size() && kinds.size() < MOST_PROTOCOLS;
        index += stride) {
      Point point = job.points().get(index);
      if (kinds.add(kindOfProtocol(point))) {
        section(lines, "Protocol" + at(job, index), new ProtocolText(point, job.timeUnit()).all());
      }
    }
    section(lines, "Events", job.recording().events().stream().map(ProtocolText::event).toList());
    return lines;
  }

  /** Of the first few models, in their first culture and with the median of each prior. */
  static List<String> of(FitJob job) {
    List<String> lines = new ArrayList<>();
    for (FitModel model : job.models().subList(0, Math.min(MOST_PROTOCOLS, job.models().size()))) {
      double[] halves = new double[model.space().priors().size()];
      Arrays.fill(halves, 0.5);
      String where =
          (job.hasModels() ? " of " + model.name() : "")
              + (job.cultures().size() > 1 ? " in " + job.cultures().get(0) : "")
              + " at the medians of the priors";
      try {
        Point point = model.space().point(0, model.space().quantiles(halves));
        model(lines, job, point, where);
        section(lines, "Protocol" + where, new ProtocolText(point, job.timeUnit()).all());
      } catch (BadInputException fault) {
        section(lines, "No model" + where, List.of(String.valueOf(fault.getMessage())));
      }
    }
    return lines;
  }

  private static void model(List<String> lines, Job job, Point point, String where) {
    section(lines, "Model" + where, ModelText.of(job, point));
    Set<List<RateTable.Line>> shown = new HashSet<>();
    for (int phase = 0; phase < point.phases().size() && shown.size() < MOST_PROTOCOLS; phase++) {
      List<RateTable.Line> table = RateTable.of(point, phase);
      boolean byFormula = point.phases().get(phase).rates().hasFormula();
      // The sentences have told all of a table with one line for each class.
      if ((byFormula || table.stream().anyMatch(line -> Collections.max(line.copies()) > 1))
          && shown.add(table)) {
        String when = point.phases().size() > 1 ? " in phase " + (phase + 1) : "";
        section(lines, "Rates" + when + where, rates(table, new ModelText(point, job.timeUnit())));
      }
    }
  }

  private static List<String> rates(List<RateTable.Line> table, ModelText text) {
    String types = String.join(", ", text.point().types().names());
    String layout =
        "%-" + Math.max(types.length(), 6 * text.point().types().count()) + "s  %-24s  %s";
    List<String> lines = new ArrayList<>(List.of(layout.formatted(types, "division", "death")));
    DoubleFunction<String> shown =
        rate -> Rates.isRate(rate) ? text.rate(rate) : Numbers.brief(rate) + " (!)";
    for (RateTable.Line line : table) {
      String copies = line.copies().stream().map(String::valueOf).collect(Collectors.joining(", "));
      lines.add(layout.formatted(copies, shown.apply(line.division()), shown.apply(line.death())));
    }
    if (lines.stream().anyMatch(line -> line.contains("(!)"))) {
      lines.add(
          "(!) is no rate. If a cell gets there, the point fails. max(0, ...) stops a rate at 0.");
    }
    return lines;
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

  private static void section(List<String> lines, String title, List<String> sentences) {
    if (!sentences.isEmpty()) {
      lines.add("");
      lines.add(title + ":");
      sentences.forEach(sentence -> lines.add("  " + sentence));
    }
  }
}
