package ecdnasweep.engine;

import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DEATH;
import static ecdnasweep.model.ParameterKind.DEATH_FORMULA;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.DIVISION_FORMULA;
import static ecdnasweep.model.ParameterKind.FREE_DEATH;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.GAIN;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.HILL;
import static ecdnasweep.model.ParameterKind.HUB;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.LOSS;
import static ecdnasweep.model.ParameterKind.MIX_DEATH;
import static ecdnasweep.model.ParameterKind.MIX_DEATH_RULE;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.SEGREGATION;
import static ecdnasweep.model.ParameterKind.SPLIT;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Segregation;
import ecdnasweep.model.formula.Formula;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.distribution.discrete.BinomialDistribution;

/** What one cell of the {@link Twin} does, straight from the model's definition. */
public final class TwinCell {
  private static final Segregation[] RULES = Segregation.values();

  private final Twin.Bias bias;
  private final SplittableRandom random;
  private final Map<List<Integer>, double[]> laws = new HashMap<>();
  private Phase phase;
  private int types;
  private double[][] switching;

  public TwinCell(Twin.Bias bias, SplittableRandom random) {
    this.bias = bias;
    this.random = random;
  }

  public void use(Phase newPhase) {
    if (newPhase.equals(phase)) {
      return;
    }
    phase = newPhase;
    laws.clear();
    types = phase.types().count();
    switching = new double[types][types];
    for (Parameter parameter : phase.types().parameters()) {
      if (parameter.kind() == SWITCHING) {
        switching[parameter.type()][parameter.target()] =
            phase.get(parameter) * factor(Twin.Bias.SWITCHING);
      }
    }
  }

  public double divisionRate(int[] cell) {
    Formula written = phase.formula(DIVISION_FORMULA);
    double rate = written == null ? divisionByKeys(cell) : TwinFormula.value(written, cell);
    for (int copies : cell) {
      if (copies > 0) {
        return rate * factor(Twin.Bias.SELECTION);
      }
    }
    return rate;
  }

  private double divisionByKeys(int[] cell) {
    double free = phase.get(FREE_DIVISION);
    int held = 0;
    int copies = 0;
    double most = 0;
    double sum = free;
    double product = free;
    double cost = 0;
    for (int type = 0; type < types; type++) {
      if (cell[type] > 0) {
        double own =
            free
                + (phase.get(DIVISION, type) - free)
                    * hill(cell[type], phase.get(TYPE_HALF_DOSE, type), phase.get(TYPE_HILL, type));
        held++;
        copies += cell[type];
        most = Math.max(most, own);
        sum += own - free;
        product *= own / free;
        cost += (phase.get(COST) + phase.get(TYPE_COST, type)) * cell[type];
      }
    }
    if (held == 0) {
      return free;
    }
    double rule = phase.get(MIX_RULE);
    double mix =
        Double.isNaN(rule)
            ? phase.get(MIX_DIVISION)
            : switch (MixRule.values()[(int) rule]) {
              case MAX -> most;
              case SUM -> Math.max(0, sum);
              case PRODUCT -> product;
            };
    double rate =
        free
            + ((held == 1 ? most : mix) - free)
                * hill(copies, phase.get(HALF_DOSE), phase.get(HILL));
    return rate * (cost == 0 ? 1 : Math.exp(-cost));
  }

  public double deathRate(int[] cell) {
    Formula written = phase.formula(DEATH_FORMULA);
    double rate = written == null ? deathByKeys(cell) : TwinFormula.value(written, cell);
    return rate * factor(Twin.Bias.DEATH);
  }

  private double deathByKeys(int[] cell) {
    int held = 0;
    double largest = 0;
    double killed = 0;
    for (int type = 0; type < types; type++) {
      if (cell[type] > 0) {
        held++;
        largest = Math.max(largest, phase.get(DEATH, type));
        killed +=
            phase.get(KILL, type)
                * hill(cell[type], phase.get(KILL_DOSE, type), phase.get(TYPE_HILL, type));
      }
    }
    if (held == 0) {
      return phase.get(FREE_DEATH);
    }
    boolean byRule = held == 1 || !Double.isNaN(phase.get(MIX_DEATH_RULE));
    return (byRule ? largest : phase.get(MIX_DEATH)) + killed;
  }

  private static double hill(int copies, double half, double hill) {
    return half == 0 ? 1 : 1 / (1 + Math.pow(half / copies, hill));
  }

  public List<int[]> daughters(int[] mother) {
    int[] first = new int[types];
    int[] second = new int[types];
    double quantile = random.nextDouble();
    for (int type = 0; type < types; type++) {
      int doubled = 2 * mother[type];
      first[type] =
          heads(1, hub(type)) == 1 ? shareAt(quantile, type, doubled) : ownShare(type, doubled);
      second[type] = doubled - first[type];
    }
    return List.of(changed(first), changed(second));
  }

  /** The chance that the type is split together with the others. */
  public double hub(int type) {
    return phase.get(HUB, type) * factor(Twin.Bias.HUB);
  }

  /** The chance that a copy in a daughter is lost. */
  public double loss(int type) {
    return phase.get(LOSS, type) * factor(Twin.Bias.LOSS);
  }

  private double split(int type) {
    return Math.min(1, phase.get(SPLIT, type) * factor(Twin.Bias.SPLIT));
  }

  private Segregation rule(int type) {
    return RULES[(int) phase.get(SEGREGATION, type)];
  }

  /** The first daughter's copies, by a coin for each. */
  private int ownShare(int type, int doubled) {
    if (rule(type) == Segregation.EQUAL || doubled == 0) {
      return doubled / 2;
    }
    int favoured;
    do {
      favoured = isForced(type) ? doubled - 1 : heads(doubled, split(type));
    } while (rule(type) == Segregation.NEVER_ALL && (favoured == 0 || favoured == doubled));
    return random.nextBoolean() ? favoured : doubled - favoured;
  }

  /** Where all copies would always go one way and may not, the limit is that all but one do. */
  private boolean isForced(int type) {
    return rule(type) == Segregation.NEVER_ALL && (split(type) == 0 || split(type) == 1);
  }

  private int shareAt(double quantile, int type, int doubled) {
    double[] chances = shares(type, doubled);
    double left = quantile;
    int share = 0;
    while (share < doubled && (left -= chances[share]) >= 0) {
      share++;
    }
    return share;
  }

  /** The law of {@link #ownShare}: the chance of each share, from 0 to {@code doubled}. */
  public double[] shares(int type, int doubled) {
    return laws.computeIfAbsent(List.of(type, doubled), key -> tabulate(type, doubled));
  }

  private double[] tabulate(int type, int doubled) {
    double[] chances = new double[doubled + 1];
    if (rule(type) == Segregation.EQUAL || doubled == 0) {
      chances[doubled / 2] = 1;
      return chances;
    }
    if (isForced(type)) {
      chances[1] += 0.5;
      chances[doubled - 1] += 0.5;
      return chances;
    }
    BinomialDistribution favoured = new BinomialDistribution(doubled, split(type));
    int ends = rule(type) == Segregation.NEVER_ALL ? 1 : 0;
    for (int share = ends; share <= doubled - ends; share++) {
      chances[share] = favoured.probability(share) + favoured.probability(doubled - share);
    }
    double sum = Arrays.stream(chances).sum();
    return Arrays.stream(chances).map(chance -> chance / sum).toArray();
  }

  /** After loss, switching and gain. */
  private int[] changed(int[] daughter) {
    int[] changed = new int[types];
    for (int type = 0; type < types; type++) {
      boolean switches = false;
      for (double chance : switching[type]) {
        switches |= chance > 0;
      }
      int kept = daughter[type] - heads(daughter[type], loss(type));
      for (int copy = 0; copy < kept; copy++) {
        changed[switches ? newType(type) : type]++;
      }
      changed[type] += heads(1, phase.get(GAIN, type));
    }
    return changed;
  }

  private int newType(int type) {
    double left = random.nextDouble();
    for (int other = 0; other < types; other++) {
      left -= switching[type][other];
      if (left < 0) {
        return other;
      }
    }
    return type;
  }

  int heads(int tosses, double chance) {
    int heads = 0;
    for (int i = 0; chance > 0 && i < tosses; i++) {
      heads += random.nextDouble() < chance ? 1 : 0;
    }
    return heads;
  }

  private double factor(Twin.Bias fault) {
    return bias == fault ? 1.01 : 1;
  }
}
