package ecdnasweep.cost;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.random.Elementary;

/**
 * A short part of the mean path of growth, or many like parts.
 *
 * @param mix at its end, like {@code cells} and {@code time}, which is in the job's unit
 * @param meanCells over its time
 * @param events divisions and deaths
 * @param ticks for each cell, if all had events as often as the fastest
 * @param repeats how often a realisation goes through it, on average
 */
record Stretch(
    Rates rates,
    CellMix mix,
    double time,
    double cells,
    double meanCells,
    double events,
    double ticks,
    double repeats) {

  // In steps, each of which is about one outcome of a split: a round, a state, and a single event.
  private static final double ROUND = 250;
  private static final double STATE = 7.5;
  private static final double SINGLE = 2.5;

  /** From so many cells for each outcome on, they share a variate. */
  private static final double CELLS_PER_OUTCOME = 3;

  Stretch times(double factor) {
    return new Stretch(rates, mix, time, cells, meanCells, events, ticks, repeats * factor);
  }

  /** The types that a cell holds, on average; at least 1. */
  double types() {
    double types = 0;
    for (int type = 0; type < rates.types(); type++) {
      types += mix.holding(type);
    }
    return Math.max(1, types);
  }

  /** The events among at most so many followed cells, of which there are 3/4 as a rule. */
  double eventsAmong(double follow) {
    return events * Math.min(1, 0.75 * follow / meanCells);
  }

  /**
   * The steps that it takes with cells counted by state. A round spends some on each state and on
   * each outcome of its split. Both rise with the logarithm of their cells, which is the most ticks
   * that any of them has. Free cells cost nothing.
   */
  double stepsByState() {
    double steps = ROUND;
    for (int held = 1; held < mix.shares().length; held++) {
      double cells = meanCells * mix.shares()[held];
      if (cells > 1) {
        double states = mix.states(held, cells);
        double outcomes = states;
        for (int type = 0; type < rates.types(); type++) {
          boolean spread = (held >> type & 1) == 1 && rates.segregation(type) != Segregation.EQUAL;
          outcomes *= spread ? 1 + 2 * Math.sqrt(mix.means()[type]) : 1;
        }
        double depth = Elementary.log1p(cells / (CELLS_PER_OUTCOME * outcomes));
        steps +=
            outcomes * depth * (1 + depth / 2) + STATE * states * Elementary.log1p(cells / states);
      }
    }
    return Math.min(SINGLE * types() * events, steps * ticks);
  }
}
