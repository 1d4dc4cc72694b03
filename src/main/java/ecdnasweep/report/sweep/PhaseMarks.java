package ecdnasweep.report.sweep;

import ecdnasweep.job.ModelText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The phases of one point, for phases.js and rates.js.
 *
 * @param spans the stretches of the clock's axis that are the same in every realisation
 * @param fixed whether those reach the stop
 * @param rates for each tint, up to a limit
 * @param repeat when and at which phase the protocol begins again; null if it does not
 */
record PhaseMarks(
    List<Entry> list,
    List<Span> spans,
    boolean fixed,
    List<List<RateCurve>> rates,
    @Nullable Repeat repeat) {
  /** More would be narrower than a pixel. */
  private static final int MOST_SPANS = 400;

  private static final int MOST_RATES = 6;

  /**
   * One phase.
   *
   * @param name as the job gives it; else null
   * @param tint numbers the distinct sets of rates, from 0 for that in which cells grow fastest
   * @param shares of the living realisations that are in it at each snapshot, where that is random
   */
  @SuppressWarnings("ArrayRecordComponent") // It is only written as JSON.
  record Entry(
      @Nullable String name,
      String when,
      List<String> changes,
      int tint,
      double @Nullable [] shares) {}

  /** {@code phase} counts from 0. */
  record Span(int phase, double from, double to) {}

  record Repeat(int phase, String when) {}

  /**
   * Takes what is fixed from the protocol, and the rest from the recorded shares.
   *
   * @param shares by the phase's index; empty if none were recorded
   * @param copies up to which rates are drawn
   */
  static PhaseMarks of(Point point, SweepJob job, Map<Integer, double[]> shares, int copies) {
    List<Span> spans = fixedSpans(point, job.recording());
    boolean fixed = spans.stream().anyMatch(span -> span.to() >= job.recording().stop());
    Map<List<?>, List<RateCurve>> curves = new LinkedHashMap<>();
    for (Phase phase : point.phases()) {
      curves.computeIfAbsent(rates(phase), key -> RateCurve.of(point, phase, copies));
    }
    // So a shade always means that growth is held back, as by a drug.
    List<List<RateCurve>> tints = new ArrayList<>(curves.values());
    List<RateCurve> fastest =
        Collections.max(
            tints,
            Comparator.comparingDouble(one -> one.stream().mapToDouble(RateCurve::growth).sum()));
    tints.remove(fastest);
    tints.add(0, fastest);
    ModelText text = new ModelText(point, job.timeUnit());
    List<Entry> list = new ArrayList<>();
    for (Phase phase : point.phases()) {
      int index = list.size();
      list.add(
          new Entry(
              phase.name(),
              index == 0 ? "at the start" : text.trigger(index),
              changes(point, index, job),
              tints.indexOf(curves.get(rates(phase))),
              fixed ? null : shares.get(index)));
    }
    int again = point.firstRepeated();
    return new PhaseMarks(
        list,
        spans,
        fixed,
        tints.stream().limit(MOST_RATES).toList(),
        again < 0 ? null : new Repeat(again, text.trigger(list.size())));
  }

  private static List<?> rates(Phase phase) {
    return List.of(
        phase.parameters().stream().filter(Parameter::isRate).map(phase::get).toList(),
        IntStream.range(0, phase.types().classes())
            .mapToObj(held -> List.of(phase.rates().division(held), phase.rates().death(held)))
            .toList());
  }

  /** Such as "d_y = 2", for each key of the job that this phase changes. */
  private static List<String> changes(Point point, int index, SweepJob job) {
    List<String> changes = new ArrayList<>();
    for (Setting key : job.columns()) {
      if (index > 0 && key.phase() == index + 1 && key.parameter().isRate()) {
        Object value = key.valueIn(point);
        if (!Objects.equals(value, new Setting(index, key.parameter()).valueIn(point))) {
          changes.add(key.parameter().key() + " = " + SweptColumn.text(value));
        }
      }
    }
    return changes;
  }

  /** Follows the protocol until the stop, or until chance decides where a phase begins. */
  private static List<Span> fixedSpans(Point point, Recording recording) {
    List<Span> spans = new ArrayList<>();
    double origin = recording.clock() == Clock.TIME ? 0 : (double) point.startCells();
    double from = origin;
    int phase = 0;
    while ((spans.isEmpty() || from < recording.stop()) && spans.size() < MOST_SPANS) {
      int next = point.phaseAfter(phase);
      double to =
          next < 0
              ? recording.stop()
              : beginning(point.phases().get(next), from, recording.clock());
      if (from == origin
          && next > 0
          && holdsAtStart(point.phases().get(next), point.startCells())) {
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

  private static boolean holdsAtStart(Phase phase, long cells) {
    return switch (phase.trigger()) {
      case AT_CELLS -> (double) cells >= phase.at();
      case BELOW_CELLS -> (double) cells <= phase.at();
      default -> phase.at() == 0;
    };
  }
}
