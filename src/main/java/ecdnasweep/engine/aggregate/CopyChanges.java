package ecdnasweep.engine.aggregate;

import ecdnasweep.model.Rates;
import ecdnasweep.population.Population;
import ecdnasweep.random.BulkBinomial;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What befalls a daughter's copies after the split, in one phase: loss, switching, then gain.
 *
 * <p>It is a list of binomial steps. A type's copies go to its targets one target after another,
 * each at its chance given that they went to none before. A copy that has just switched stays.
 */
final class CopyChanges {
  /** Where gained copies come from, and where lost ones go. */
  private static final int OUTSIDE = -1;

  private final Step[] steps;
  private final UniformRandomProvider random;

  // The daughter in hand: her copies so far, and those of them that may still switch.
  private final int[] copies;
  private final int[] unswitched;

  private static final class Step {
    final int from;
    final int to;
    final double chance;
    final OutcomeLaws laws;
    long[] counts = {};

    Step(int from, int to, double chance) {
      this.from = from;
      this.to = to;
      this.chance = chance;
      laws = new OutcomeLaws(trials -> OutcomeLaw.binomial(trials, chance));
    }
  }

  /** The types are those that a cell can hold. */
  CopyChanges(Rates rates, int[] types, UniformRandomProvider random) {
    this.random = random;
    copies = new int[rates.types()];
    unswitched = new int[rates.types()];
    List<Step> list = new ArrayList<>();
    for (int from : types) {
      if (rates.loss(from) > 0) {
        list.add(new Step(from, OUTSIDE, rates.loss(from)));
      }
      double staying = 1;
      for (int to : types) {
        double chance = rates.switching(from, to);
        if (chance > 0) {
          list.add(new Step(from, to, chance >= staying ? 1 : chance / staying));
          staying -= chance;
        }
      }
    }
    for (int to : types) {
      if (rates.gain(to) > 0) {
        list.add(new Step(OUTSIDE, to, rates.gain(to)));
      }
    }
    steps = list.toArray(Step[]::new);
  }

  boolean exist() {
    return steps.length > 0;
  }

  /** Changes one daughter in place. */
  void changeOne(int[] daughter) {
    if (exist()) {
      change(daughter, 1, (after, one) -> System.arraycopy(after, 0, daughter, 0, after.length));
    }
  }

  /** Changes daughters of one state, and gives the results to the visitor. */
  void change(int[] daughter, long cells, Population.StateVisitor results) {
    for (int type = 0; type < copies.length; type++) {
      copies[type] = daughter[type];
      unswitched[type] = daughter[type];
    }
    changeFrom(0, cells, results);
  }

  private void changeFrom(int index, long cells, Population.StateVisitor results) {
    if (index == steps.length) {
      results.visit(copies, cells);
      return;
    }
    Step step = steps[index];
    int trials = step.from == OUTSIDE ? 1 : unswitched[step.from];
    if (trials == 0) {
      changeFrom(index + 1, cells, results);
    } else if (cells < OutcomeLaws.fewestToShare(trials)) {
      for (int cell = 0; cell < cells; cell++) {
        long moved =
            trials < OutcomeLaws.KEPT_TRIALS
                ? step.laws.of(trials).draw(random)
                : BulkBinomial.sample(random, trials, step.chance);
        changeNext(index, (int) moved, 1, results);
      }
    } else {
      OutcomeLaw law = step.laws.of(trials);
      step.counts = law.roomIn(step.counts);
      long[] shared = step.counts;
      for (int rank = 0, end = law.share(cells, shared, random); rank < end; rank++) {
        if (shared[rank] > 0) {
          changeNext(index, law.outcome(rank), shared[rank], results);
          shared[rank] = 0;
        }
      }
    }
  }

  private void changeNext(int index, int moved, long cells, Population.StateVisitor results) {
    move(steps[index], moved);
    changeFrom(index + 1, cells, results);
    move(steps[index], -moved);
  }

  private void move(Step step, int moved) {
    if (step.to != OUTSIDE) {
      copies[step.to] += moved;
    }
    if (step.from != OUTSIDE) {
      copies[step.from] -= moved;
      unswitched[step.from] -= moved;
    }
  }
}
