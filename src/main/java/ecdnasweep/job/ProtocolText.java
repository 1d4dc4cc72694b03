package ecdnasweep.job;

import static ecdnasweep.job.ModelText.number;

import ecdnasweep.model.Event;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells the protocol of a point in plain sentences.
 *
 * @param unit of time, such as "days"; empty if the job names none
 */
public record ProtocolText(Point point, String unit) {
  /**
   * The unit of time, each later phase, the repeat and the passage; none if there is no protocol.
   */
  public List<String> all() {
    List<String> sentences = new ArrayList<>();
    if (point.timeScale() != 1 || !unit.isEmpty()) {
      sentences.add(
          "Cells that divide at rate 1 double in "
              + duration(point.firstPhase().get(ParameterKind.DOUBLING_TIME))
              + ".");
    }
    IntStream.range(1, point.phases().size()).mapToObj(this::phase).forEach(sentences::add);
    repeat().ifPresent(sentences::add);
    passage().ifPresent(sentences::add);
    return sentences;
  }

  /** When the phase with this index begins, and what it changes. */
  public String phase(int index) {
    if (index == 0) {
      return "Phase 1 begins at the start.";
    }
    Phase before = point.phases().get(index - 1);
    Phase phase = point.phases().get(index);
    List<String> changes = new ArrayList<>();
    for (Parameter parameter : point.types().parameters()) {
      boolean changed = Double.compare(before.get(parameter), phase.get(parameter)) != 0;
      if (changed && isTold(parameter, phase, index)) {
        changes.add(
            "the %s becomes %s".formatted(parameter.meaning(), ModelText.value(parameter, phase)));
      }
    }
    return "Phase %d begins %s: %s."
        .formatted(
            index + 1,
            trigger(phase, index),
            changes.isEmpty() ? "nothing changes" : ModelText.and(changes));
  }

  /** The rate of mix cells follows those of the types, but means nothing where there are none. */
  private boolean isTold(Parameter parameter, Phase phase, int index) {
    boolean mix = Integer.bitCount(point.possibleTypes(index)) > 1;
    return switch (parameter.kind()) {
      case MIX_DIVISION -> mix && phase.rates().mixRule() == null;
      case MIX_RULE -> mix && phase.rates().mixRule() != null;
      default -> parameter.isRate();
    };
  }

  private String trigger(Phase phase, int index) {
    return switch (phase.trigger()) {
      case AT_CELLS -> "once there are " + Words.count((long) phase.at(), "cell");
      case BELOW_CELLS ->
          "once the population is down to " + Words.count((long) phase.at(), "cell");
      case AT_TIME ->
          "at " + (unit.isEmpty() ? "time " + number(phase.at()) : duration(phase.at()));
      default ->
          duration(phase.at())
              + (index == 1 ? " after the start" : " after phase " + index + " began");
    };
  }

  public Optional<String> repeat() {
    int first = point.firstRepeated();
    int last = point.phases().size();
    return first < 0
        ? Optional.empty()
        : Optional.of(
            "After phase %d, phase %d begins again %s, and so on."
                .formatted(last, first + 1, trigger(point.phases().get(first), last)));
  }

  public Optional<String> passage() {
    Passage passage = point.passage();
    if (passage == null) {
      return Optional.empty();
    }
    String when =
        passage.byCalendar()
            ? "Every " + duration(passage.every())
            : "Whenever it reaches " + Words.count((long) passage.atCells(), "cell");
    String kept =
        passage.byShare()
            ? "each cell goes on with chance " + number(passage.share())
            : "it is cut back to " + Words.count((long) passage.keep(), "random cell");
    return Optional.of(when + ", the culture is passaged: " + kept + ".");
  }

  public static String event(Event event) {
    Subpopulation cells = event.subpopulation();
    String noun = cells.equals(Subpopulation.ALL) ? "cell" : cells.label() + " cell";
    String count =
        event.cells() == 0 && !event.rising()
            ? "no " + noun
            : (event.rising() ? "at least " : "at most ") + Words.count(event.cells(), noun);
    return "The event %s is the first moment with %s%s."
        .formatted(
            event.name(),
            count,
            event.fromPhase() > 1 ? ", once phase " + event.fromPhase() + " has begun" : "");
  }

  private String duration(double time) {
    if (unit.isEmpty()) {
      return number(time) + (time == 1 ? " unit of time" : " units of time");
    }
    return number(time)
        + " "
        + (time == 1 ? unit.replaceFirst("^(day|hour|week|month|year|minute)s$", "$1") : unit);
  }
}
