package ecdnasweep.theory.solver;

import ecdnasweep.engine.Twin;
import ecdnasweep.engine.TwinCell;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hipparchus.distribution.continuous.GammaDistribution;

/**
 * The master equation of one or two types as one would write it down: every transition of every
 * state up to a fixed number of copies, and the Taylor series of the exponential. It suits short
 * times only. Its rates and its laws of splitting are those of the twin.
 */
final class PlainEquation {
  static final int MOST_COPIES = 66;
  private static final int TERMS = 28;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final Point point;
  private final boolean hasRed;
  private final TwinCell law = new TwinCell(Twin.Bias.NONE, new SplittableRandom(0));
  private int phase;
  private double[][] cells = blank();

  /** Solves up to a time. */
  PlainEquation(Point point, double time) {
    this.point = point;
    hasRed = point.types().count() > 1;
    for (Start.Group group : point.start().groups()) {
      double weight = (double) group.cells() * point.startCells() / point.start().cells();
      forEachState(
          (y, r) -> cells[y][r] += weight * startChance(group, 0, y) * startChance(group, 1, r));
    }
    double every = point.firstPhase().get(ParameterKind.PASSAGE_EVERY);
    double passage = Double.isNaN(every) ? NEVER : every;
    double trigger = triggerAfter(0);
    double now = 0;
    while (now < time || trigger <= now || passage <= now) {
      if (trigger <= now) {
        phase = point.phaseAfter(phase);
        trigger = triggerAfter(now);
      } else if (passage <= now) {
        double share = point.firstPhase().get(ParameterKind.PASSAGE_SHARE);
        Arrays.stream(cells).forEach(row -> Arrays.setAll(row, r -> share * row[r]));
        passage += every;
      } else {
        double end = Math.min(time, Math.min(trigger, passage));
        advance(end - now);
        now = end;
      }
    }
  }

  private double startChance(Start.Group group, int type, int copies) {
    double mean = group.state().copies(type) / point.startDetection();
    double sd = mean > 0 ? point.startSd(type) : 0;
    return sd == 0
        ? Math.max(0, 1 - Math.abs(copies - mean))
        : new GammaDistribution(mean * mean / sd / sd, sd * sd / mean)
            .probability(copies - 0.5, copies + 0.5);
  }

  private double triggerAfter(double now) {
    if (point.phaseAfter(phase) < 0) {
      return NEVER;
    }
    Phase next = point.phases().get(point.phaseAfter(phase));
    return next.trigger() == ParameterKind.AFTER ? now + next.at() : next.at();
  }

  /** The expected cells, by yellow and red copies. */
  double[][] cells() {
    return cells;
  }

  /** The same, where each copy is seen with the point's chance. */
  double[][] seen() {
    return thinned(cells, point.detection(), point.detection());
  }

  private static double[][] thinned(double[][] cells, double yellowKept, double redKept) {
    if (yellowKept == 1 && redKept == 1) {
      return cells;
    }
    double[][] yellow = binomials(yellowKept);
    double[][] red = binomials(redKept);
    double[][] kept = blank();
    forEachState(
        (y, r) -> {
          for (int i = 0; i <= y && cells[y][r] != 0; i++) {
            for (int j = 0; j <= r; j++) {
              kept[i][j] += cells[y][r] * yellow[y][i] * red[r][j];
            }
          }
        });
    return kept;
  }

  /** The daughters that these mothers now have in a unit of the job's time. */
  double[][] daughtersOf(Subpopulation mothers) {
    double[][] chosen = blank();
    forEachState((y, r) -> chosen[y][r] = mothers.contains(classOf(y, r)) ? cells[y][r] : 0);
    return daughters(chosen);
  }

  static int classOf(int yellow, int red) {
    return Types.classOf(new int[] {yellow, red});
  }

  private void advance(double time) {
    double[][] sum = blank();
    double[][] term = cells;
    for (int n = 1; n <= TERMS; n++) {
      double[][] last = term;
      double[][] next = daughters(last);
      double factor = time / n;
      forEachState(
          (y, r) -> {
            sum[y][r] += last[y][r];
            double leaving = scale() * (law.divisionRate(cell(y, r)) + law.deathRate(cell(y, r)));
            next[y][r] = factor * (next[y][r] - leaving * last[y][r]);
          });
      term = next;
    }
    cells = sum;
  }

  /** In a unit of the job's time. */
  double[][] daughters(double[][] mothers) {
    law.use(point.phases().get(phase));
    double[][] born = blank();
    forEachState(
        (y, r) -> {
          if (mothers[y][r] != 0) {
            split(born, y, r, 2 * scale() * law.divisionRate(cell(y, r)) * mothers[y][r]);
          }
        });
    return changed(born);
  }

  /** After loss, switching and gain. */
  double[][] changed(double[][] split) {
    law.use(point.phases().get(phase));
    Rates rates = point.phases().get(phase).rates();
    double[][] born = thinned(split, 1 - law.loss(0), hasRed ? 1 - law.loss(1) : 1);
    double[][] toRed = binomials(hasRed ? rates.switching(0, 1) : 0);
    double[][] toYellow = binomials(hasRed ? rates.switching(1, 0) : 0);
    double[][] switched = blank();
    forEachState(
        (y, r) -> {
          for (int i = 0; i <= y && born[y][r] != 0; i++) {
            for (int j = 0; j <= r; j++) {
              switched[y - i + j][r + i - j] += born[y][r] * toRed[y][i] * toYellow[r][j];
            }
          }
        });
    double[] yellowGain = binomials(rates.gain(0))[1];
    double[] redGain = binomials(hasRed ? rates.gain(1) : 0)[1];
    double[][] gained = blank();
    forEachState(
        (y, r) -> {
          for (int i = 0; i <= Math.min(1, y); i++) {
            for (int j = 0; j <= Math.min(1, r); j++) {
              gained[y][r] += switched[y - i][r - j] * yellowGain[i] * redGain[j];
            }
          }
        });
    return gained;
  }

  /** In the hub, a pair of shares has the overlap of their stretches of quantiles. */
  private void split(double[][] born, int y, int r, double daughters) {
    double[] yellow = law.shares(0, 2 * y);
    double[] red = hasRed ? law.shares(1, 2 * r) : new double[] {1};
    double hub = hasRed ? law.hub(0) * law.hub(1) : 0;
    double belowX = 0;
    for (int x = 0; x <= 2 * y; belowX += yellow[x++]) {
      double belowZ = 0;
      for (int z = 0; z <= 2 * r && x + z <= MOST_COPIES; belowZ += red[z++]) {
        double overlap = Math.min(belowX + yellow[x], belowZ + red[z]) - Math.max(belowX, belowZ);
        born[x][z] += daughters * (hub * Math.max(0, overlap) + (1 - hub) * yellow[x] * red[z]);
      }
    }
  }

  private double scale() {
    return Math.log(2) / point.firstPhase().get(ParameterKind.DOUBLING_TIME);
  }

  private int[] cell(int yellow, int red) {
    return hasRed ? new int[] {yellow, red} : new int[] {yellow};
  }

  /** Those of which the table has any. */
  static void forEachCell(double[][] table, Consumer<int[]> action) {
    forEachState(
        (y, r) -> {
          if (table[y][r] != 0) {
            action.accept(new int[] {y, r});
          }
        });
  }

  private static void forEachState(BiConsumer<Integer, Integer> action) {
    for (int y = 0; y <= MOST_COPIES; y++) {
      for (int r = 0; y + r <= MOST_COPIES; r++) {
        action.accept(y, r);
      }
    }
  }

  /** Pascal's triangle of chances. */
  private static double[][] binomials(double p) {
    double[][] chances = new double[2 * MOST_COPIES + 1][2 * MOST_COPIES + 2];
    chances[0][0] = 1;
    for (int n = 1; n < chances.length; n++) {
      for (int k = 0; k <= n; k++) {
        chances[n][k] = (1 - p) * chances[n - 1][k] + (k == 0 ? 0 : p * chances[n - 1][k - 1]);
      }
    }
    return chances;
  }

  static double[][] blank() {
    return new double[MOST_COPIES + 1][MOST_COPIES + 1];
  }
}
