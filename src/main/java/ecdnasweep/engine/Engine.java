package ecdnasweep.engine;

import ecdnasweep.model.Point;
import ecdnasweep.population.Population;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Holds living cells, and lets them divide and die by the model's law. It knows nothing of
 * protocols: {@link Simulator} tells it which rates are in force and where to pause. One engine
 * serves one thread, for one realisation after another, and earlier ones leave no trace.
 */
public interface Engine {
  /** Sets the point of the realisations that follow. */
  void use(Point point);

  /** Begins a realisation. */
  default void start(Founders founders, UniformRandomProvider random) {
    seed(founders.draw(random), random);
  }

  /**
   * Takes these cells, in the point's first phase.
   *
   * @param random decides which cell does what, until the next call
   */
  void seed(Population cells, UniformRandomProvider random);

  /** Goes on under the rates of the phase with this index. */
  void enterPhase(int phase);

  /**
   * Goes on until the first exact moment at which a limit is met or the clock is due. None is on
   * entry. Time is the model's, in which a cell of rate 1 waits 1 on average.
   *
   * @return false if it has stopped short because no cell can divide or die. The clock then stands
   *     at the last event, or later.
   * @throws LimitException if it outgrows the {@link Limits}
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  boolean grow(GrowthLimits limits, EventClock clock);

  /** Removes random cells until this many are left. */
  void cut(long kept);

  /** A view that holds until the cells next change. */
  Population population();

  /** How many cells of the {@link #population} each simulated one stands for. */
  default double standsFor() {
    return 1;
  }

  /**
   * Samples cells without replacement, with their genealogy. Only an engine that was made to record
   * lineages can.
   *
   * @param now the model's time
   * @param timeScale the model's time in one unit of a branch's length
   */
  default Genealogy genealogy(
      int cells, double now, double timeScale, UniformRandomProvider random) {
    throw new UnsupportedOperationException("this engine does not record lineages");
  }
}
