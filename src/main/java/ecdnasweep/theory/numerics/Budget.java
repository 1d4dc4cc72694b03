package ecdnasweep.theory.numerics;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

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

  private final Supplier<RuntimeException> exceeded;
  private double spent;
  private long kept;

  /** A budget that throws this when it runs out. */
  public Budget(Supplier<RuntimeException> exceeded) {
    this.exceeded = exceeded;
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
      throw exceeded.get();
    }
  }
}
