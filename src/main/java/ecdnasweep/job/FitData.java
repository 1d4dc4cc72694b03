package ecdnasweep.job;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** The data of one sample, of whichever kind. */
public sealed interface FitData extends Serializable {

  /** The rows of one file of measurements share theirs. */
  String name();

  /** Whether it only says how data will be taken. */
  boolean isPlanned();

  /** The cells that were counted or scored; 0 if it rests on no number of cells. */
  int cells();

  /** Without all in which two samples may differ and still share their simulations. */
  FitData design();

  /**
   * Counted cells.
   *
   * @param minCopies cells in which fewer copies are seen are left out, here and in simulations
   * @param counts without groups if they are planned
   */
  record Cells(int cells, int minCopies, Counts counts) implements FitData {
    @Override
    public String name() {
      return counts.name();
    }

    @Override
    public boolean isPlanned() {
      return counts.groups().isEmpty();
    }

    @Override
    public Cells design() {
      return new Cells(0, minCopies, counts.withName("").withGroups(List.of()));
    }
  }

  /** The laws of a measurement's error, named by their keys. */
  enum ErrorLaw {
    SD,
    LOG_SD,
    /** Binomial, for a fraction of so many cells. */
    OF;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A measurement of a statistic of the table {@code moments}.
   *
   * @param value NaN if it is planned
   * @param error the number under the law's key; NaN if it is a prior
   * @param prior of the error, counted from a model's last prior, which is 1; 0 for none
   */
  record Value(
      String name,
      String subpopulation,
      String statistic,
      double value,
      ErrorLaw law,
      double error,
      int prior)
      implements FitData {
    @Override
    public boolean isPlanned() {
      return Double.isNaN(value);
    }

    @Override
    public int cells() {
      return law == ErrorLaw.OF ? (int) error : 0;
    }

    @Override
    public Value design() {
      return new Value("", subpopulation, statistic, Double.NaN, ErrorLaw.SD, 0, 0);
    }

    public Value with(double newValue, double newError) {
      return new Value(name, subpopulation, statistic, newValue, law, newError, prior);
    }
  }
}
