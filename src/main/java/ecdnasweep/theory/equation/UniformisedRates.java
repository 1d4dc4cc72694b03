package ecdnasweep.theory.equation;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Types;
import ecdnasweep.model.formula.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One phase in discrete steps (uniformisation: Jensen, 1953). With dC/dt = A C, a step multiplies C
 * by (A + L) / R, where L bounds the rate of events of a cell, G bounds its net growth, and R = L +
 * G. Then C(t) is exp(G t) times the mean of C after a Poisson(R t) number of steps. No term is
 * negative, so nothing cancels, and no step adds to the number of cells.
 *
 * <p>The bounds owe nothing to those of the engines. They are the largest rates of some probed
 * cells, and {@link CopyTable} holds each state that it meets against them.
 *
 * @param eventRate L
 * @param fastestDivision of positive cells, like {@code positiveGrowth}
 * @param everywhere whether the bounds hold far beyond the table too; not so if a rate goes on
 *     rising
 * @param uniform whether all positive cells divide alike and die alike
 */
record UniformisedRates(
    Rates rates,
    double freeDivision,
    double freeDeath,
    double eventRate,
    double fastestDivision,
    double positiveGrowth,
    boolean everywhere,
    boolean uniform) {

  /** Below this share of L, R is lost in rounding. */
  private static final double LEAST_STEP_RATE = 1e-9;

  /** The share by which a rate may peak between two probes, before the solver must begin anew. */
  private static final double MARGIN = 0.02;

  /** Bounds for all copy numbers serve, unless they take this many times more steps. */
  private static final double FAR_COST = 4;

  /**
   * Bounds that hold for the cells {@code met}, and are likely to for those with few more copies.
   */
  static UniformisedRates of(Rates rates, ReachableClasses reachable, List<CopyState> met) {
    int reach = (int) (1.5 * met.stream().mapToInt(CopyState::total).max().orElse(0)) + 40;
    UniformisedRates near = probed(rates, reachable, met, reach, reach);
    UniformisedRates far = probed(rates, reachable, met, reach, Limits.CELL_COPIES);
    return far.eventRate <= FAR_COST * near.eventRate ? far : near;
  }

  private static UniformisedRates probed(
      Rates rates, ReachableClasses reachable, List<CopyState> met, int reach, int most) {
    int[] cell = new int[rates.types()];
    double freeDivision = rates.division(0).value(cell);
    double freeDeath = rates.death(0).value(cell);
    if (!Rates.isRate(freeDivision) || !Rates.isRate(freeDeath)) {
      throw new Unsolvable(Omission.NO_RATE);
    }
    Extremes found = new Extremes(rates);
    for (int held : Arrays.stream(reachable.list()).skip(1).toArray()) {
      boolean constant =
          rates.division(held) instanceof Formula.Constant
              && rates.death(held) instanceof Formula.Constant;
      found.dosed |= !constant;
      if (found.dosed && reachable.types().length > 2) {
        throw new Unsolvable(Omission.TOO_MANY_TYPES);
      }
      int[] counts =
          IntStream.iterate(
                  1, k -> k <= (constant ? 1 : most), k -> k < reach ? k + 1 + k / 10 : 4 * k)
              .toArray();
      for (int first : counts) {
        for (int others : Integer.bitCount(held) > 1 ? counts : new int[1]) {
          Arrays.setAll(cell, type -> others * (held >> type & 1));
          cell[Integer.numberOfTrailingZeros(held)] = first;
          if (first + others <= most) {
            found.probe(cell);
          }
        }
      }
    }
    met.stream().filter(state -> state.total() > 0).forEach(state -> found.probe(state.toArray()));
    double margin = found.dosed ? MARGIN : 0;
    double growth =
        found.probes == 0 ? freeDivision - freeDeath : found.growth + margin * found.division;
    double eventRate = Math.max(freeDivision + freeDeath, found.events * (1 + margin));
    // Where no cell divides R would be 0, and any larger L serves as well.
    boolean still =
        eventRate + Math.max(growth, freeDivision - freeDeath) <= LEAST_STEP_RATE * eventRate;
    return new UniformisedRates(
        rates,
        freeDivision,
        freeDeath,
        eventRate + (still ? 1 : 0),
        found.division * (1 + margin),
        growth,
        most > reach,
        found.alike && !found.dosed);
  }

  /** The largest rates of the positive cells that were probed. */
  private static final class Extremes {
    private final Rates rates;
    private double division;
    private double events;
    private double growth = Double.NEGATIVE_INFINITY;
    private boolean alike = true;
    private boolean dosed;
    private int probes;

    Extremes(Rates rates) {
      this.rates = rates;
    }

    void probe(int[] cell) {
      double w = rates.division(Types.classOf(cell)).value(cell);
      double d = rates.death(Types.classOf(cell)).value(cell);
      if (Rates.isRate(w) && Rates.isRate(d)) {
        alike &= probes++ == 0 || (w == division && w - d == growth);
        division = Math.max(division, w);
        events = Math.max(events, w + d);
        growth = Math.max(growth, w - d);
      } else {
        alike = false;
      }
    }
  }

  /** By how much the rates of a positive cell pass the bounds; at most 0 if they hold. */
  double excess(double division, double death) {
    return Math.max(
        division - fastestDivision,
        Math.max(division + death - eventRate, division - death - positiveGrowth));
  }

  /** The mean number of copies that a daughter gains. */
  double meanGain() {
    double sum = 0;
    for (int type = 0; type < rates.types(); type++) {
      sum += rates.gain(type);
    }
    return sum;
  }

  /** G. */
  double fastestGrowth() {
    return Math.max(positiveGrowth, freeDivision - freeDeath);
  }

  /** R. */
  double stepRate() {
    return eventRate + fastestGrowth();
  }

  /** The share of a step's cells that stay as they are. */
  double staying(double division, double death) {
    return Math.max(0, eventRate - division - death) / stepRate();
  }

  /** The daughters of one cell in one step. */
  double daughters(double division) {
    return 2 * division / stepRate();
  }

  /** The factor by which a step multiplies cells with this net growth rate. */
  double growth(double rate) {
    return (eventRate + rate) / stepRate();
  }

  double freeGrowth() {
    return growth(freeDivision - freeDeath);
  }

  /** Whether free cells, too, have the rates that all positive cells share. */
  boolean allCellsAlike() {
    return uniform && positiveGrowth == freeDivision - freeDeath && fastestDivision == freeDivision;
  }

  /** Whether every cell divides at one rate and none dies. A step is then one division. */
  boolean isNeutral() {
    return uniform
        && freeDivision > 0
        && freeDeath == 0
        && eventRate == freeDivision
        && positiveGrowth == freeDivision;
  }
}
