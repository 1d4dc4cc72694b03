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
import java.util.Objects;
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
    Phase phase = point.phases().get(index);
    String subject =
        "Phase " + (index + 1) + (phase.name() == null ? "" : " (" + phase.name() + ")");
    if (index == 0) {
      return subject + " begins at the start.";
    }
    Phase before = point.phases().get(index - 1);
    List<String> changes = new ArrayList<>();
    for (Parameter parameter : phase.parameters()) {
      boolean changed =
          Double.compare(before.get(parameter), phase.get(parameter)) != 0
              || !Objects.equals(before.text(parameter.kind()), phase.text(parameter.kind()));
      if (changed && isTold(parameter, phase, index)) {
        changes.add(
            "the %s becomes %s".formatted(parameter.meaning(), model().value(parameter, phase)));
      }
    }
    return "%s begins %s: %s."
        .formatted(
            subject, trigger(index), changes.isEmpty() ? "nothing changes" : Words.and(changes));
  }

  /** The rates of mix cells follow those of the types, but mean nothing where there are none. */
  private boolean isTold(Parameter parameter, Phase phase, int index) {
    boolean mix = Integer.bitCount(point.possibleTypes(index)) > 1;
    return !phase.isReplaced(parameter.kind())
        && switch (parameter.kind()) {
          case MIX_DIVISION -> mix && Double.isNaN(phase.get(ParameterKind.MIX_RULE));
          case MIX_DEATH -> mix && Double.isNaN(phase.get(ParameterKind.MIX_DEATH_RULE));
          case MIX_RULE, MIX_DEATH_RULE -> mix && !Double.isNaN(phase.get(parameter));
          default -> parameter.isRate() && !ModelText.followsCosegregation(parameter, phase);
        };
  }

  /**
   * When the later phase with this index begins, such as "at 7 days"; past the last, the repeat.
   */
  public String trigger(int index) {
    return trigger(
        point.phases().get(index < point.phases().size() ? index : point.firstRepeated()), index);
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
              + (index == 1 ? " after the start" : " after " + called(index - 1) + " began");
    };
  }

  private String called(int index) {
    String name = point.phases().get(index).name();
    return name == null ? "phase " + (index + 1) : Words.quote(name);
  }

  public Optional<String> repeat() {
    int first = point.firstRepeated();
    int last = point.phases().size();
    return first < 0
        ? Optional.empty()
        : Optional.of(
            "After %s, %s begins again %s, and so on."
                .formatted(called(last - 1), called(first), trigger(last)));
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
    return model().duration(time);
  }

  private ModelText model() {
    return new ModelText(point, unit);
  }
}
