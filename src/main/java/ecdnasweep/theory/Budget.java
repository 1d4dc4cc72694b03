package ecdnasweep.theory;

import java.util.concurrent.CancellationException;

/**
 * Caps the work and memory of one point. It counts operations, not seconds, so that every machine
 * solves the same points.
 */
final class Budget {
  /** The cost of a multiply-add in a loop that the JIT compiler cannot vectorise. */
  static final int SCALAR = 5;

  /** Vectorised multiply-adds: some seconds of one core. */
  private static final double OPERATIONS = 4e10;

  /** The numbers in one table, or in all that a solution keeps: 40 MB. */
  private static final long NUMBERS = 5_000_000;

  private final Omission omission;
  private double spent;
  private long kept;

  /** A budget that gives this reason when it runs out. */
  Budget(Omission omission) {
    this.omission = omission;
  }

  double spent() {
    return spent;
  }

  void spend(double operations) {
    expect(operations);
    spent += operations;
  }

  /** Gives up now if work that is still to come will not fit. */
  void expect(double operations) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the solver was interrupted");
    }
    require(spent + operations <= OPERATIONS);
  }

  /** Checks the size of a table that is needed for a while. */
  void hold(long numbers) {
    require(numbers <= NUMBERS);
  }

  /** Counts numbers that stay in memory until the point is done. */
  void keep(long numbers) {
    kept += numbers;
    hold(kept);
  }

  private void require(boolean fits) {
    if (!fits) {
      throw new Unsolvable(omission);
    }
  }
}
