package ecdnasweep.engine;

import static ecdnasweep.model.ParameterKind.COSEGREGATION;
import static ecdnasweep.model.ParameterKind.COST;
import static ecdnasweep.model.ParameterKind.DEATH;
import static ecdnasweep.model.ParameterKind.DIVISION;
import static ecdnasweep.model.ParameterKind.FREE_DEATH;
import static ecdnasweep.model.ParameterKind.FREE_DIVISION;
import static ecdnasweep.model.ParameterKind.GAIN;
import static ecdnasweep.model.ParameterKind.HALF_DOSE;
import static ecdnasweep.model.ParameterKind.HILL;
import static ecdnasweep.model.ParameterKind.KILL;
import static ecdnasweep.model.ParameterKind.KILL_DOSE;
import static ecdnasweep.model.ParameterKind.MIX_DEATH;
import static ecdnasweep.model.ParameterKind.MIX_DIVISION;
import static ecdnasweep.model.ParameterKind.MIX_RULE;
import static ecdnasweep.model.ParameterKind.SEGREGATION;
import static ecdnasweep.model.ParameterKind.SWITCHING;
import static ecdnasweep.model.ParameterKind.TYPE_COST;
import static ecdnasweep.model.ParameterKind.TYPE_HALF_DOSE;
import static ecdnasweep.model.ParameterKind.TYPE_HILL;

import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Segregation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;

/** What one cell of the {@link Twin} does, straight from the model's definition. */
public final class TwinCell {
  private static final Segregation[] RULES = Segregation.values();

  private final Twin.Bias bias;
  private final SplittableRandom random;
  private Phase phase;
  private int types;
  private double[][] switching;

  public TwinCell(Twin.Bias bias, SplittableRandom random) {
    this.bias = bias;
    this.random = random;
  }

  public void use(Phase newPhase) {
    phase = newPhase;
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
    return rate * (cost == 0 ? 1 : Math.exp(-cost)) * factor(Twin.Bias.SELECTION);
  }

  public double deathRate(int[] cell) {
    int held = 0;
    double own = phase.get(FREE_DEATH);
    double killed = 0;
    for (int type = 0; type < types; type++) {
      if (cell[type] > 0) {
        own = ++held == 1 ? phase.get(DEATH, type) : phase.get(MIX_DEATH);
        killed +=
            phase.get(KILL, type)
                * hill(cell[type], phase.get(KILL_DOSE, type), phase.get(TYPE_HILL, type));
      }
    }
    return (own + killed) * factor(Twin.Bias.DEATH);
  }

  private static double hill(int copies, double half, double hill) {
    return half == 0 ? 1 : 1 / (1 + Math.pow(half / copies, hill));
  }

  public List<int[]> daughters(int[] mother) {
    int[] first = new int[types];
    int[] second = new int[types];
    int leader = -1;
    for (int type = 0; type < types; type++) {
      Segregation rule = RULES[(int) phase.get(SEGREGATION, type)];
      int doubled = 2 * mother[type];
      if (rule == Segregation.EQUAL) {
        first[type] = mother[type];
      } else if (rule == Segregation.NEVER_ALL) {
        do {
          first[type] = split(doubled);
        } while (doubled > 0 && (first[type] == 0 || first[type] == doubled));
      } else if (leader < 0) {
        first[type] = split(doubled);
        leader = doubled > 0 ? type : -1;
      } else {
        int withFirst = bound(mother, leader, type, first[leader]);
        first[type] =
            withFirst + split(doubled - withFirst - bound(mother, leader, type, second[leader]));
      }
      second[type] = doubled - first[type];
    }
    return List.of(changed(first), changed(second));
  }

  private int split(int copies) {
    return heads(copies, 0.5 * factor(Twin.Bias.SPLIT));
  }

  /** The copies of a type that go with so many of the leading type. */
  private int bound(int[] mother, int leader, int type, int leading) {
    return phase.get(COSEGREGATION) == 0
        ? 0
        : BigDecimal.valueOf(phase.get(COSEGREGATION))
            .multiply(BigDecimal.valueOf((long) leading * mother[type]))
            .divide(BigDecimal.valueOf(mother[leader]), 0, RoundingMode.FLOOR)
            .intValueExact();
  }

  /** After switching and gain. */
  private int[] changed(int[] daughter) {
    int[] changed = new int[types];
    for (int type = 0; type < types; type++) {
      boolean switches = false;
      for (double chance : switching[type]) {
        switches |= chance > 0;
      }
      for (int copy = 0; copy < daughter[type]; copy++) {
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
