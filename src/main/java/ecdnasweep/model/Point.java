package ecdnasweep.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One explicit model: all that decides the law of a realisation.
 *
 * @param phases from the first, which is in force from time 0 and also holds what is set only once
 */
public record Point(Start start, List<Phase> phases) implements Serializable {
  public Types types() {
    return firstPhase().types();
  }

  public Phase firstPhase() {
    return phases.get(0);
  }

  /** The name of its block of the grid; null if that has none. */
  public @Nullable String arm() {
    return firstPhase().text(ParameterKind.NAME);
  }

  /** How many cells are drawn from the {@link #start}; 0 if its own cells are all there are. */
  public long founders() {
    return (long) firstPhase().get(ParameterKind.FOUNDERS);
  }

  /** The cells at time 0. */
  public long startCells() {
    return founders() > 0 ? founders() : start.cells();
  }

  /** The standard deviation of the founders' copies, around those of the one founder. */
  public double startSd(int type) {
    return firstPhase().get(ParameterKind.START_SD, type);
  }

  /** The chance with which a copy was seen when the start was counted; 1 for a founder. */
  public double startDetection() {
    return start.isFounder() ? 1 : firstPhase().get(ParameterKind.START_DETECTION);
  }

  /** Phase 2 and those after it. */
  public List<Phase> laterPhases() {
    return phases.subList(1, phases.size());
  }

  /** The index of the phase whose trigger is awaited during this one; -1 for none. */
  public int phaseAfter(int index) {
    return index + 1 < phases.size() ? index + 1 : firstRepeated();
  }

  /** The index of the phase that follows the last one; -1 if the protocol does not repeat. */
  public int firstRepeated() {
    double number = firstPhase().get(ParameterKind.REPEAT);
    return Double.isNaN(number) ? -1 : (int) number - 1;
  }

  public @Nullable Passage passage() {
    Phase first = firstPhase();
    double keep = first.get(ParameterKind.PASSAGE_KEEP);
    double share = first.get(ParameterKind.PASSAGE_SHARE);
    return Double.isNaN(keep) && Double.isNaN(share)
        ? null
        : new Passage(
            first.get(ParameterKind.PASSAGE_AT_CELLS),
            first.get(ParameterKind.PASSAGE_EVERY),
            keep,
            share);
  }

  /**
   * The model's time in one unit of the job's. In the model's, a cell of rate 1 doubles in ln 2.
   */
  public double timeScale() {
    return ParameterKind.DOUBLING_TIME.defaultValue()
        / firstPhase().get(ParameterKind.DOUBLING_TIME);
  }

  /** The chance that a copy is seen in a sampled cell. */
  public double detection() {
    return firstPhase().get(ParameterKind.DETECTION);
  }

  public boolean hasDeath() {
    for (Phase phase : phases) {
      if (phase.rates().hasDeath()) {
        return true;
      }
    }
    return false;
  }

  public boolean hasCapacity() {
    for (Phase phase : phases) {
      if (Double.isFinite(phase.rates().capacity())) {
        return true;
      }
    }
    return false;
  }

  /** The types that cells can hold by the end of the phase with this index, one bit for each. */
  public int possibleTypes(int index) {
    int held = 0;
    for (Start.Group group : start.groups()) {
      held |= group.state().cellClass();
    }
    int repeated = firstRepeated();
    boolean inLoop = repeated >= 0 && index >= repeated;
    for (int phase = 0; phase <= (inLoop ? phases.size() - 1 : index); phase++) {
      held = phases.get(phase).rates().offspringTypes(held);
    }
    for (int pass = 1; inLoop && pass < types().count(); pass++) {
      for (Phase phase : phases.subList(repeated, phases.size())) {
        held = phase.rates().offspringTypes(held);
      }
    }
    return held;
  }
}
