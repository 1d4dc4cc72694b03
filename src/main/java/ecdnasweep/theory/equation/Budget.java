package ecdnasweep.theory.equation;

import java.util.concurrent.CancellationException;

/**
 * Caps the work and memory of one point. It counts operations, not seconds, so that every machine
 * solves the same points.
 */
public final class Budget {
  /** The cost of a multiply-add in a loop that the JIT compiler cannot vectorise. */
  public static final int SCALAR = 5;

  /** Vectorised multiply-adds: some seconds of one core. */
  private static final double OPERATIONS = 4e10;

  /** The numbers in one table, or in all that a solution keeps: 40 MB. */
  private static final long NUMBERS = 5_000_000;

  private final Omission reason;
  private double spent;
  private long kept;

  /** When it runs out, the point is {@link Unsolvable} for this reason. */
  public Budget(Omission reason) {
    this.reason = reason;
  }

  public double spent() {
    return spent;
  }

  public void spend(double operations) {
    expect(operations);
    spent += operations;
  }

  /** Gives up now if work that is still to come will not fit. */
  public void expect(double operations) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the solver was interrupted");
    }
    require(spent + operations <= OPERATIONS);
  }

  /** Checks the size of a table that is needed for a while. */
  public void hold(long numbers) {
    require(numbers <= NUMBERS);
  }

  /** Counts numbers that stay in memory until the point is done. */
  public void keep(long numbers) {
    kept += numbers;
    hold(kept);
  }

  private void require(boolean fits) {
    if (!fits) {
      throw new Unsolvable(reason);
    }
  }
}
