package ecdnasweep.cost;

import ecdnasweep.model.Limits;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.Start;
import ecdnasweep.random.Elementary;
import java.util.Arrays;

/**
 * The expected cells in brief: the share of each class, and the mean and variance of each type's
 * copies in the cells that hold it. Types are taken to be independent within a class.
 */
@SuppressWarnings("ArrayRecordComponent")
record CellMix(double[] shares, double[] means, double[] variances) {

  /** With no cells yet. */
  CellMix(int types) {
    this(new double[1 << types], new double[types], new double[types]);
  }

  static CellMix of(Point point) {
    int types = point.types().count();
    double cells = (double) point.start().cells();
    CellMix mix = new CellMix(types);
    for (Start.Group group : point.start().groups()) {
      double share = (double) group.cells() / cells;
      mix.shares[group.state().cellClass()] += share;
      for (int type = 0; type < types; type++) {
        double copies = group.state().copies(type) / point.startDetection();
        mix.means[type] += share * copies;
        mix.variances[type] +=
            share * (copies * copies + point.startSd(type) * point.startSd(type));
      }
    }
    for (int type = 0; type < types; type++) {
      mix.setMoments(type, mix.means[type], mix.variances[type]);
    }
    return mix;
  }

  /** From the means of k and k^2 over all cells. */
  private void setMoments(int type, double copies, double squares) {
    double held = Math.max(Double.MIN_NORMAL, holding(type));
    means[type] = Math.max(1, Math.min(copies / held, Limits.CELL_COPIES));
    double most = (double) Limits.CELL_COPIES * Limits.CELL_COPIES;
    variances[type] = Math.max(0, Math.min(squares / held, most) - means[type] * means[type]);
  }

  /** The share of the cells that hold this type. */
  double holding(int type) {
    double sum = 0;
    for (int held = 0; held < shares.length; held++) {
      sum += shares[held] * (held >> type & 1);
    }
    return sum;
  }

  /** A cell of this class with the mean copies. */
  int[] typical(int cellClass) {
    int[] cell = new int[means.length];
    Arrays.setAll(cell, type -> (cellClass >> type & 1) * (int) Math.round(means[type]));
    return cell;
  }

  /**
   * After a Poisson number of divisions in the ancestry of each type's holders. A copy's
   * descendants along a line of cells are a branching process, here taken to be linear-fractional
   * (Harris, 1963, I.7), and a holder's further copies to be negative binomial.
   */
  CellMix inherited(Rates rates, double[] generations) {
    int types = means.length;
    CellMix next = new CellMix(shares.clone(), new double[types], new double[types]);
    for (int type = 0; type < types; type++) {
      double g = generations[type];
      double stays = 1;
      double arrivals = rates.gain(type) * g;
      double arrivalSquares = arrivals * arrivals;
      next.flip(type, 0, 0, 1 - StrictMath.exp(-arrivals / (1 + g / 8)));
      for (int other = 0; other < types; other++) {
        stays -= switched(rates, type, other, g);
        double each = means[other] * switched(rates, other, type, generations[other]);
        if (each > 0) {
          arrivals += holding(other) * each;
          arrivalSquares += holding(other) * each * each;
          next.flip(type, 0, 1 << other, 1 - StrictMath.exp(-each / (1 + g / 8)));
        }
      }
      double kept = Math.max(0, stays) * StrictMath.exp(-rates.loss(type) * g);
      double uneven = 2 * rates.splitLaw(type).split() - 1;
      double noise = rates.segregation(type) == Segregation.EQUAL ? 0 : g * (1 + kept) / 4;

      double widening = Math.min(1e12, StrictMath.exp(uneven * uneven * g));
      double cluster = rates.segregation(type) == Segregation.RANDOM ? 1 + noise / 2 : 1;
      double holders = holding(type);
      if (holders > 0) {
        double emptied = holders * allLost(type, kept / cluster);
        next.flip(type, 1, 0, Math.min(1, emptied / next.holding(type)));
      }
      double copies = holders * means[type] * kept;
      double squares = holders * (means[type] * means[type] + variances[type]) * kept * kept;
      next.setMoments(
          type,
          copies + arrivals,
          squares * widening
              + copies * (noise + 1 - kept + 2 * arrivals)
              + arrivalSquares
              + arrivals * (1 + noise / 2));
    }
    return next;
  }

  /** The share of one type's copies that ends as the other. It is exact for two types. */
  private static double switched(Rates rates, int from, int to, double generations) {
    double away = rates.switching(from, to);
    double both = away + rates.switching(to, from);
    return away == 0 ? 0 : away / both * (1 - StrictMath.exp(-both * generations));
  }

  /** The chance that a holder keeps no copy, where each leaves descendants with this chance. */
  private double allLost(int type, double survival) {
    double further = means[type] - 1;
    double excess = Math.max(-1, variances[type] / Math.max(further, 1e-9) - 1) + 1e-9;
    return (1 - survival) * StrictMath.exp(-further / excess * Elementary.log1p(excess * survival));
  }

  /**
   * With this chance, a cell gains the type if {@code before} is 0, or loses it if that is 1. Only
   * cells that hold the {@code required} types do.
   */
  private void flip(int type, int before, int required, double chance) {
    for (int held = 0; chance > 0 && held < shares.length; held++) {
      if ((held >> type & 1) == before && (held & required) == required) {
        shares[held ^ 1 << type] += chance * shares[held];
        shares[held] *= 1 - chance;
      }
    }
  }

  /**
   * The distinct copy states among so many cells of one class. The cells fill an ellipsoid of a
   * normal law, out to where less than one is expected in a state.
   */
  double states(int cellClass, double cells) {
    double core = 1;
    double dimensions = 0;
    for (int type = 0; type < means.length; type++) {
      double variance = (cellClass >> type & 1) * variances[type];
      core *= Math.sqrt(1 + 2 * Math.PI * variance);
      dimensions += Math.min(1, variance);
    }
    double reach = Elementary.log1p(cells / core);
    double states =
        core * reach * StrictMath.pow(1 + reach / (1 + dimensions / 4), dimensions / 2 - 1);
    return Math.min(cells, states);
  }

  /** The same among so many cells of all classes. */
  double states(double cells) {
    double states = 0;
    for (int held = 0; held < shares.length; held++) {
      states += shares[held] > 0 ? states(held, cells * shares[held]) : 0;
    }
    return states;
  }
}
