package ecdnasweep.engine.individual.kernel;

import ecdnasweep.model.Rates;
import ecdnasweep.model.Segregation;
import java.util.Arrays;

/**
 * Which steps a division has, and which round of {@link Attempts} each takes. A set of types has
 * one bit for each.
 *
 * @param random the types that are not split equally
 * @param fair those of them whose copies each toss a fair coin, outside the hub
 * @param hub those that may be split together; none, or two and more
 * @param sources the types whose copies switch
 * @param links of the longest chain of targets: see {@link Inheritance}
 * @param firstTargets of the sources, as one octal digit for each type
 * @param changesFirst where every copy that may be lost or switch is fair before and after, doing
 *     that before the split has the same law at half the cost
 */
record InheritanceShape(
    int random,
    int fair,
    int hub,
    int losing,
    int sources,
    int links,
    int firstTargets,
    boolean changesFirst,
    int gaining) {
  static final int SPLIT_ROUND = 0;

  /** Decides for each type whether it joins the hub. */
  static final int JOIN_ROUND = 1;

  /** The bucket of its type 0 is the hub's. */
  static final int HUB_ROUND = 2;

  /** The second argument is the set of types that cells can hold by the end of the phase. */
  static InheritanceShape of(Rates rates, int possible) {
    int random = 0;
    int fair = 0;
    int hub = 0;
    int losing = 0;
    int sources = 0;
    int links = 0;
    int firstTargets = 0;
    int changing = 0;
    int gaining = 0;
    for (int type = 0; type < rates.types(); type++) {
      int bit = possible & (1 << type);
      random |= rates.splitLaw(type).segregation() == Segregation.EQUAL ? 0 : bit;
      fair |= rates.splitLaw(type).isFair() ? bit : 0;
      hub |= rates.hub(type) > 0 ? bit & random : 0;
      losing |= rates.loss(type) > 0 ? bit : 0;
      gaining |= rates.gain(type) > 0 ? bit : 0;
      int[] targets = targets(rates, type, possible);
      links = Math.max(links, targets.length);
      firstTargets |= targets.length == 0 ? 0 : targets[0] << (3 * type);
      for (int target : targets) {
        sources |= bit;
        changing |= bit | (1 << target);
      }
    }
    hub = Integer.bitCount(hub) > 1 ? hub : 0;
    fair &= ~hub;
    changing |= losing;
    boolean first = changing != 0 && (changing & ~fair) == 0;
    return new InheritanceShape(
        random, fair, hub, losing, sources, links, firstTargets, first, gaining);
  }

  /** The types that a type's copies can turn into. */
  static int[] targets(Rates rates, int type, int possible) {
    int[] targets = new int[rates.types()];
    int count = 0;
    for (int to = 0; to < targets.length && (possible >> type & 1) != 0; to++) {
      if (rates.switching(type, to) > 0) {
        targets[count++] = to;
      }
    }
    return Arrays.copyOf(targets, count);
  }

  /** Daughters are alike in law. So where one type decides, the first may take its larger share. */
  boolean sortsDaughters() {
    return (random & (random - 1)) == 0 && !changesFirst;
  }

  /** Whether these types are each split by fair coins, and nothing else happens to any copy. */
  boolean onlySplitsFairly(int types) {
    return fair == types && rounds() == 1;
  }

  boolean changesDaughters() {
    return (losing | sources) != 0 && !changesFirst;
  }

  /** Of daughter 0 or 1. Changes before the split take the rounds of daughter 0. */
  int lossRound(int daughter) {
    return (hub == 0 ? JOIN_ROUND : HUB_ROUND + 1) + daughter * (links + (losing == 0 ? 0 : 1));
  }

  int linkRound(int daughter, int link) {
    return lossRound(daughter + 1) - links + link;
  }

  int gainRound(int daughter) {
    return lossRound(changesFirst ? 1 : 2) + daughter;
  }

  int rounds() {
    return gainRound(gaining == 0 ? 0 : 2);
  }
}
