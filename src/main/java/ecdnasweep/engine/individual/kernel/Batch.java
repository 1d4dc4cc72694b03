package ecdnasweep.engine.individual.kernel;

import ecdnasweep.engine.individual.cells.Cells;
import ecdnasweep.engine.individual.cells.EventWatch;
import ecdnasweep.engine.individual.lineage.Lineages;
import ecdnasweep.random.Streams;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** What the plain code of the {@link Kernel} shares with its loops during a batch. */
final class Batch {
  final Cells cells;
  final Lineages lineages = new Lineages();
  final EventWatch watch = new EventWatch();
  final BatchClock clock = new BatchClock();
  final Attempts attempts = new Attempts();
  final Lookahead lookahead = new Lookahead();

  /** For what the attempts' numbers leave open. */
  UniformRandomProvider random = Streams.of(0, new byte[0], 0).events();

  final DoubleSupplier digits = () -> random.nextDouble();

  /** How many slots deaths have emptied. They are listed first among the attempts' numbers. */
  int gaps;

  /** Turns a rate into levels of an attempt. */
  double scale;

  /** Infinite if there is none. */
  double capacity;

  Batch(Cells cells) {
    this.cells = cells;
  }

  /** The factor on division rates under a capacity: max(0, 1 - N / capacity), with no branch. */
  static double room(double capacity, int cells) {
    double left = capacity - cells;
    return (left + Math.abs(left)) * (0.5 / capacity);
  }
}
