package ecdnasweep.theory.equation;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Types;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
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
public record UniformisedRates(
    Rates rates,
    CellRates free,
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

  /** What the formulas give for one cell, which need not be rates. */
  record CellRates(double division, double death) {
    static CellRates of(Rates rates, int[] cell) {
      int held = Types.classOf(cell);
      return new CellRates(rates.division(held).value(cell), rates.death(held).value(cell));
    }

    boolean areRates() {
      return Rates.isRate(division) && Rates.isRate(death);
    }

    double events() {
      return division + death;
    }

    double growth() {
      return division - death;
    }
  }

  /**
   * Bounds that hold for the cells {@code met}, and are likely to for those with few more copies.
   */
  static UniformisedRates of(Rates rates, ReachableClasses reachable, List<CopyState> met) {
    int reach = (int) (1.5 * met.stream().mapToInt(CopyState::total).max().orElse(0)) + 40;
    UniformisedRates near = probed(rates, reachable, met, reach, reach);
    UniformisedRates far = probed(rates, reachable, met, reach, Limits.CELL_COPIES);
    return far.eventRate <= FAR_COST * near.eventRate ? far : near;
  }

  /**
   * Probes copy numbers closely up to {@code reach}, and sparsely from there up to {@code most}.
   */
  private static UniformisedRates probed(
      Rates rates, ReachableClasses reachable, List<CopyState> met, int reach, int most) {
    CellRates free = CellRates.of(rates, new int[rates.types()]);
    if (!free.areRates()) {
      throw new Unsolvable(Omission.NO_RATE);
    }
    Set<CellRates> found = new HashSet<>();
    boolean dosed = false;
    for (int held : Arrays.stream(reachable.list()).skip(1).toArray()) {
      boolean constant = rates.isConstant(held);
      dosed |= !constant;
      if (dosed && reachable.types().length > 2) {
        throw new Unsolvable(Omission.TOO_MANY_TYPES);
      }
      int[] counts =
          IntStream.iterate(
                  1, k -> k <= (constant ? 1 : most), k -> k < reach ? k + 1 + k / 10 : 4 * k)
              .toArray();
      int[] cell = new int[rates.types()];
      for (int first : counts) {
        for (int others : Integer.bitCount(held) > 1 ? counts : new int[1]) {
          Arrays.setAll(cell, type -> others * (held >> type & 1));
          cell[Integer.numberOfTrailingZeros(held)] = first;
          if (first + others <= most) {
            found.add(CellRates.of(rates, cell));
          }
        }
      }
    }
    met.stream()
        .filter(state -> state.total() > 0)
        .forEach(state -> found.add(CellRates.of(rates, state.toArray())));
    boolean anyWithoutRates = found.removeIf(cell -> !cell.areRates());
    boolean uniform = !dosed && !anyWithoutRates && found.size() <= 1;

    double margin = dosed ? MARGIN : 0;
    double division = largest(found, CellRates::division, 0);
    double growth = largest(found, CellRates::growth, free.growth()) + margin * division;
    double events = Math.max(free.events(), largest(found, CellRates::events, 0) * (1 + margin));
    // Where no cell divides R would be 0, and any larger L serves as well.
    if (events + Math.max(growth, free.growth()) <= LEAST_STEP_RATE * events) {
      events += 1;
    }
    return new UniformisedRates(
        rates, free, events, division * (1 + margin), growth, most > reach, uniform);
  }

  private static double largest(
      Set<CellRates> cells, ToDoubleFunction<CellRates> rate, double none) {
    return cells.stream().mapToDouble(rate).max().orElse(none);
  }

  /** By how much the rates of a positive cell pass the bounds; at most 0 if they hold. */
  double excess(CellRates cell) {
    return Math.max(
        cell.division() - fastestDivision,
        Math.max(cell.events() - eventRate, cell.growth() - positiveGrowth));
  }

  double fastestDivisionOfAll() {
    return Math.max(free.division(), fastestDivision);
  }

  /** The mean number of copies that a daughter gains. */
  double meanGain() {
    double sum = 0;
    for (int type = 0; type < rates.types(); type++) {
      sum += rates.gain(type);
    }
    return sum;
  }

  /** G, the bound on net growth. */
  double fastestGrowth() {
    return Math.max(positiveGrowth, free.growth());
  }

  /** R, the mean number of steps in a unit of time. */
  double stepRate() {
    return eventRate + fastestGrowth();
  }

  /** The share that a step leaves as they are, of cells with this rate of events. */
  double staying(double events) {
    return Math.max(0, eventRate - events) / stepRate();
  }

  /** The daughters of one cell in one step. */
  double daughters(double division) {
    return 2 * division / stepRate();
  }

  /** The factor by which a step multiplies cells with this net growth rate. */
  double growth(double rate) {
    return (eventRate + rate) / stepRate();
  }

  /**
   * Bounds the sums over the descendants of some cells after a step, had they done as well as any
   * can, or had the positive ones grown by {@code pace}. A daughter gains g copies on average,
   * which raises the mean of k^2 by at most 2 g k + g + g^2.
   */
  MomentSums atBest(MomentSums sums, double pace) {
    double growth = Math.min(pace, growth(positiveGrowth));
    double ofFree = growth(free.growth());
    double g = meanGain();
    double gained = g * daughters(fastestDivisionOfAll()) * sums.cells();
    double spread = splitVariance(sums, rates) + 2 * g * sums.copies();
    return new MomentSums(
        ofFree * sums.cells() + Math.max(0, growth - ofFree) * sums.mostPositive(),
        growth * sums.copies() + gained,
        growth * sums.squares() + daughters(fastestDivision) * spread + (1 + g) * gained);
  }

  /**
   * Bounds the sum over these cells of the variance of a daughter's copies. The share of 2k copies
   * varies by at most k / 2 + (2 split - 1)^2 k^2. Two shares from the hub vary together, which at
   * most doubles the sum of their variances.
   */
  public static double splitVariance(MomentSums cells, Rates rates) {
    double uneven = 0;
    for (int type = 0; type < rates.types(); type++) {
      uneven = Math.max(uneven, 2 * rates.splitLaw(type).split() - 1);
    }
    double apart = cells.copies() / 2 + uneven * uneven * cells.squares();
    return rates.isUsed(ParameterKind.HUB) ? 2 * apart : apart;
  }

  /**
   * Whether a positive cell's copies leave its fate alone. With gain, free cells have positive
   * daughters, so they must share the rates.
   */
  boolean areBlindToCopies() {
    boolean freeAlike = positiveGrowth == free.growth() && fastestDivision == free.division();
    return uniform && (freeAlike || meanGain() == 0);
  }

  /** Whether every cell divides at one rate and none dies. */
  boolean isNeutral() {
    return uniform
        && free.division() > 0
        && free.death() == 0
        && eventRate == free.division()
        && positiveGrowth == free.division();
  }
}
