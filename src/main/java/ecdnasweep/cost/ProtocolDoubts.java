package ecdnasweep.cost;

import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.text.Words;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Notes the triggers, passages and events of a point that never fire, or that fire at once. It
 * follows the first pass through the phases, with what is certain of the size and the time.
 */
final class ProtocolDoubts {
  /** A forecast is rough, so only a size this many times beyond it is called unlikely. */
  private static final double FAR_BEYOND = 4;

  private final Point point;
  private final Recording recording;
  private final double peakCells;
  private final BiConsumer<String, String> note;

  // When the phase in hand begins, there are this many cells at least and at most.
  private double fewest;
  private double most;
  private double earliest;

  /** {@code note} takes the kind of a doubt, and its words. */
  ProtocolDoubts(
      Point point, Recording recording, double peakCells, BiConsumer<String, String> note) {
    this.point = point;
    this.recording = recording;
    this.peakCells = peakCells;
    this.note = note;
  }

  void raise() {
    fewest = (double) point.startCells();
    most = fewest;
    Passage passage = point.passage();
    if (passage != null) {
      doubtPassage(passage);
    }
    for (int index = 1; index < point.phases().size(); index++) {
      Optional<String> never = whyNever(point.phases().get(index - 1), point.phases().get(index));
      if (never.isPresent()) {
        note.accept("never", "phase" + (index + 1) + " never takes effect, as " + never.get());
        break;
      }
      enter(index);
    }
    for (Event event : recording.events()) {
      if (event.rising() && event.cells() > largestSize()) {
        note.accept(
            "event " + event.name(),
            "the event " + event.name() + " can never happen, as there are never so many cells");
      }
    }
  }

  private void doubtPassage(Passage passage) {
    if (passage.atCells() <= point.startCells()) {
      note.accept(
          "cut", "the passage cuts the start at time 0, as it has passage.at_cells cells or more");
    } else if (passage.byCalendar()
        && recording.clock() == Clock.TIME
        && passage.every() > recording.stop()) {
      note.accept("passage", "the passage is never reached, as passage.every lies past the stop");
    } else if (passage.atCells() > FAR_BEYOND * peakCells) {
      note.accept("passage", "the passage is seldom or never reached, as " + expectedPeak());
    }
  }

  private Optional<String> whyNever(Phase before, Phase phase) {
    boolean byTime = recording.clock() == Clock.TIME;
    boolean late =
        switch (phase.trigger()) {
          case AT_CELLS -> byTime ? phase.at() > largestSize() : phase.at() >= recording.stop();
          case AT_TIME -> byTime && phase.at() >= recording.stop();
          case AFTER -> byTime && earliest + phase.at() >= recording.stop();
          default -> false;
        };
    if (late) {
      return Optional.of("it begins too late");
    }
    if (phase.trigger() == ParameterKind.AT_CELLS
        && phase.at() > Math.max(most, Math.ceil(before.rates().capacity()))) {
      return Optional.of("its at_cells is above the capacity");
    }
    if (phase.trigger() == ParameterKind.BELOW_CELLS && phase.at() < fewest && !mayShrink(before)) {
      return Optional.of(
          "no cell dies before it, so the population cannot fall to its below_cells");
    }
    return Optional.empty();
  }

  private void enter(int index) {
    Phase before = point.phases().get(index - 1);
    Phase phase = point.phases().get(index);
    String name = "phase" + (index + 1);
    String atOnce =
        name + " begins at once " + (index == 1 ? "at the start" : "after the phase before it");
    if (phase.trigger() == ParameterKind.AT_CELLS && phase.at() <= fewest) {
      if (index > 1) {
        note.accept(
            "upward",
            atOnce
                + ", as at_cells only fires upward. To wait until the population has shrunk, write below_cells");
      }
    } else if (phase.trigger() == ParameterKind.BELOW_CELLS && phase.at() >= most) {
      note.accept(
          "downward",
          atOnce
              + ", as there are no more than below_cells then. To wait until the population has grown, write at_cells");
    } else if (phase.trigger() == ParameterKind.AT_TIME && phase.at() <= earliest) {
      if (index > 1) {
        note.accept(
            "early",
            atOnce + ", as at_time counts from the start. To count from that phase, write after");
      }
    } else if (phase.trigger() == ParameterKind.AT_CELLS) {
      if (recording.clock() == Clock.TIME && phase.at() > FAR_BEYOND * peakCells) {
        note.accept("seldom", name + " seldom or never takes effect, as " + expectedPeak());
      }
      fewest = phase.at();
      most = Math.max(most, phase.at());
    } else if (phase.trigger() == ParameterKind.BELOW_CELLS) {
      fewest = point.passage() == null ? Math.min(fewest, phase.at()) : 0;
      most = phase.at();
    } else {
      earliest = phase.trigger() == ParameterKind.AFTER ? earliest + phase.at() : phase.at();
      fewest = mayShrink(before) ? 0 : fewest;
      most = Double.POSITIVE_INFINITY;
    }
  }

  private boolean mayShrink(Phase phase) {
    return phase.rates().hasDeath() || point.passage() != null;
  }

  /** That the stop or the passage lets any realisation have. */
  private double largestSize() {
    Passage passage = point.passage();
    double cut =
        passage == null || passage.byCalendar()
            ? Double.POSITIVE_INFINITY
            : Math.max(passage.atCells(), (double) point.startCells());
    return recording.clock() == Clock.CELLS ? Math.min(cut, recording.stop()) : cut;
  }

  private String expectedPeak() {
    return "only about " + Words.count(Math.round(peakCells), "cell") + " are expected by the stop";
  }
}
