package ecdnasweep.cost;

import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Looks for a reason why no realisation of a point can come to its stop. */
record StopObstacles(Point point, Stop stop) {
  /** A crowded population strays from its mean by about the root of its capacity. */
  private static final double STRAYS = 6;

  /** The reason, and the fix. */
  Optional<String> find() {
    if (stop.clock() == Clock.TIME) {
      return stop.at() > Limits.CYCLES_TO_TIME * shortestPeriod()
          ? Optional.of(
              String.format(
                  Locale.ROOT,
                  "it lies over %,d cycles or passages away. Stop earlier, or make them longer.",
                  Limits.CYCLES_TO_TIME))
          : Optional.empty();
    }
    if (point.start().cells() >= stop.at()) {
      return Optional.empty();
    }
    if (isFrozen()) {
      return Optional.of(
          point.firstPhase().rates().hasDose()
              ? "at that cost no cell divides. Lower the cost, or use stop.time."
              : "no cell divides. A division rate of 1 is neutral: raise it, or use stop.time.");
    }
    double ceiling = ceiling();
    return ceiling < stop.at()
        ? Optional.of(
            "capacity holds the population below "
                + Words.count((long) Math.ceil(ceiling) + 1, "cell")
                + ". Stop at a smaller size, or use stop.time.")
        : Optional.empty();
  }

  /** Of the calendars; infinite if there is none. */
  private double shortestPeriod() {
    double cycle = 0;
    for (Phase phase : repeated()) {
      cycle += phase.trigger() == ParameterKind.AFTER ? phase.at() : Double.POSITIVE_INFINITY;
    }
    Passage passage = point.passage();
    double every =
        passage != null && passage.byCalendar() ? passage.every() : Double.POSITIVE_INFINITY;
    return Math.min(every, repeated().isEmpty() ? Double.POSITIVE_INFINITY : cycle);
  }

  private List<Phase> repeated() {
    return point.firstRepeated() < 0
        ? List.of()
        : point.phases().subList(point.firstRepeated(), point.phases().size());
  }

  /** Whether the starting cells do nothing, in any phase that can begin while they do nothing. */
  private boolean isFrozen() {
    long cells = point.start().cells();
    for (Phase phase : point.phases()) {
      boolean later = !phase.equals(point.firstPhase());
      if (later
          && phase.clock() == Clock.CELLS
          && (phase.trigger() == ParameterKind.AT_CELLS
              ? phase.at() > cells
              : phase.at() < cells)) {
        return true;
      }
      for (Start.Group group : point.start().groups()) {
        int[] copies = group.state().toArray();
        if (phase.rates().divisionRate(copies) + phase.rates().deathRate(copies)
            >= Double.MIN_NORMAL) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The size that crowding keeps the population below for good; infinite if there is none. A
   * realisation may still outrun a phase that begins at a time, so that one must hold too.
   */
  private double ceiling() {
    double ceiling = 0;
    for (int index = 0; index < point.phases().size(); index++) {
      double own = ceiling(point.phases().get(index));
      int next = point.phaseAfter(index);
      if (next >= 0 && point.phases().get(next).trigger() == ParameterKind.AT_CELLS) {
        own = Math.min(own, point.phases().get(next).at());
      }
      ceiling = Math.max(ceiling, own);
    }
    return point.phases().stream().anyMatch(phase -> phase.rates().isUsed(ParameterKind.CAPACITY))
        ? ceiling
        : Double.POSITIVE_INFINITY;
  }

  /** Births balance deaths at capacity (1 - d / s), for the best d and s that any class has. */
  private double ceiling(Phase phase) {
    Rates rates = phase.rates();
    if (!rates.isUsed(ParameterKind.CAPACITY)) {
      return Double.POSITIVE_INFINITY;
    }
    int possible = point.possibleTypes(point.phases().size() - 1);
    double death = Double.POSITIVE_INFINITY;
    for (int cellClass = 0; cellClass <= possible; cellClass++) {
      death =
          (cellClass & ~possible) == 0 ? Math.min(death, rates.classDeathRate(cellClass)) : death;
    }
    double division =
        Math.max(phase.get(ParameterKind.FREE_DIVISION), phase.get(ParameterKind.MIX_DIVISION));
    for (int type = 0; type < rates.types(); type++) {
      division = Math.max(division, phase.get(ParameterKind.DIVISION, type));
    }
    boolean bounded = rates.mixRule() == null || rates.mixRule() == MixRule.MAX;
    double balance =
        bounded && death < division ? rates.capacity() * (1 - death / division) : rates.capacity();
    return Math.min(Math.ceil(rates.capacity()), balance + STRAYS * Math.sqrt(rates.capacity()));
  }
}
