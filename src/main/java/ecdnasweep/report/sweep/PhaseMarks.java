package ecdnasweep.report.sweep;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the phases of one point lie on the clock's axis, for phases.js.
 *
 * @param list empty if the point has but one phase
 * @param spans the stretches that are the same in every realisation
 * @param note how to read the shades; empty if the spans say it all
 */
record PhaseMarks(List<Entry> list, List<Span> spans, String note) {
  /** More would be narrower than a pixel. */
  private static final int MOST_SPANS = 400;

  /**
   * One phase.
   *
   * @param tint numbers the distinct sets of rates, from 0 for that of the first phase
   * @param shares of the living realisations that are in it at each snapshot, where that is random
   */
  record Entry(String text, int tint, @Nullable List<Double> shares) {}

  /** {@code phase} counts from 0. */
  record Span(int phase, double from, double to) {}

  /**
   * Takes what is fixed from the protocol, and the rest from the recorded shares.
   *
   * @param texts each phase in words
   * @param shares by the phase's index; empty if none were recorded
   */
  static PhaseMarks of(
      Point point, Recording recording, List<String> texts, Map<Integer, double[]> shares) {
    if (point.laterPhases().isEmpty()) {
      return new PhaseMarks(List.of(), List.of(), "");
    }
    List<Span> spans = fixedSpans(point, recording);
    boolean fixed = !spans.isEmpty() && spans.get(spans.size() - 1).to() >= recording.stop();
    boolean byShares = !fixed && !shares.isEmpty();
    List<List<Double>> rates = point.phases().stream().map(PhaseMarks::rates).toList();
    List<List<Double>> distinct = rates.stream().distinct().toList();
    List<Entry> list = new ArrayList<>();
    for (int phase = 0; phase < rates.size(); phase++) {
      List<Double> own = Arrays.stream(shares.getOrDefault(phase, new double[0])).boxed().toList();
      list.add(
          new Entry(texts.get(phase), distinct.indexOf(rates.get(phase)), byShares ? own : null));
    }
    return new PhaseMarks(list, spans, fixed ? "" : note(byShares, spans));
  }

  private static String note(boolean byShares, List<Span> spans) {
    if (byShares) {
      return "A shade is as dark as the share of realisations that are in its phase at the nearest snapshot.";
    }
    return spans.size() == MOST_SPANS
        ? "Later phases are too many to shade."
        : (spans.isEmpty() ? "Phases" : "Later phases")
            + " are not shaded: where they begin on this axis differs between realisations.";
  }

  private static List<Double> rates(Phase phase) {
    return phase.types().parameters().stream().filter(Parameter::isRate).map(phase::get).toList();
  }

  /** Follows the protocol until the stop, or until chance decides where a phase begins. */
  private static List<Span> fixedSpans(Point point, Recording recording) {
    List<Span> spans = new ArrayList<>();
    double origin = recording.clock() == Clock.TIME ? 0 : (double) point.start().cells();
    double from = origin;
    int phase = 0;
    while (from < recording.stop() && spans.size() < MOST_SPANS) {
      int next = point.phaseAfter(phase);
      double to =
          next < 0
              ? recording.stop()
              : beginning(point.phases().get(next), from, recording.clock());
      if (from == origin && next > 0 && holdsAtStart(point.phases().get(next), point.start())) {
        to = from;
      }
      if (Double.isNaN(to)) {
        break;
      }
      spans.add(new Span(phase, from, Math.min(to, recording.stop())));
      from = to;
      phase = next;
    }
    return spans;
  }

  /** Where a phase begins if the one before it began at {@code previous}; NaN if that is random. */
  private static double beginning(Phase phase, double previous, Clock clock) {
    if (phase.trigger() == ParameterKind.AFTER) {
      return clock == Clock.TIME || phase.at() == 0 ? previous + phase.at() : Double.NaN;
    }
    boolean onAxis =
        phase.trigger() == (clock == Clock.TIME ? ParameterKind.AT_TIME : ParameterKind.AT_CELLS);
    return onAxis ? Math.max(previous, phase.at()) : Double.NaN;
  }

  private static boolean holdsAtStart(Phase phase, Start start) {
    return switch (phase.trigger()) {
      case AT_CELLS -> (double) start.cells() >= phase.at();
      case BELOW_CELLS -> (double) start.cells() <= phase.at();
      default -> phase.at() == 0;
    };
  }
}
