package ecdnasweep.theory;

import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import java.util.List;

/**
 * The master equation as one would write it down: every transition of every state up to a fixed
 * number of copies, and the Taylor series of the exponential. It suits short times only.
 */
final class PlainEquation {
  static final int MOST_COPIES = 66;
  private static final int TERMS = 28;

  private PlainEquation() {}

  /** The expected cells, by yellow and red copies. */
  static double[][] at(Point point, double time) {
    double[][] cells = blank();
    for (Start.Group group : point.start().groups()) {
      cells[group.state().copies(0)][group.state().copies(1)] = group.cells();
    }
    List<TwoTypeRates> phases = Reach.ratesOf(point);
    double now = 0;
    for (int i = 0; i < phases.size(); i++) {
      double end = i == phases.size() - 1 ? time : Math.min(time, point.laterPhases().get(i).at());
      cells = after(cells, phases.get(i), end - now);
      now = end;
    }
    return cells;
  }

  private static double[][] after(double[][] start, TwoTypeRates rates, double time) {
    double[][] sum = blank();
    double[][] term = start;
    for (int n = 1; n <= TERMS; n++) {
      double[][] next = derivative(term, rates);
      for (int y = 0; y <= MOST_COPIES; y++) {
        for (int r = 0; y + r <= MOST_COPIES; r++) {
          sum[y][r] += term[y][r];
          next[y][r] *= time / n;
        }
      }
      term = next;
    }
    return sum;
  }

  private static double[][] derivative(double[][] cells, TwoTypeRates rates) {
    double[][] fair = binomials(0.5);
    double[][] born = blank();
    double[][] change = blank();
    for (int y = 0; y <= MOST_COPIES; y++) {
      for (int r = 0; y + r <= MOST_COPIES; r++) {
        double divisions = rates.divisionRate(y, r) * cells[y][r];
        change[y][r] = -divisions - rates.deathRate(y, r) * cells[y][r];
        for (int x = 0; x <= 2 * y && divisions != 0; x++) {
          int with = following(rates, x, y, r);
          int loose = 2 * r - with - following(rates, 2 * y - x, y, r);
          for (int z = 0; z <= loose && x + with + z <= MOST_COPIES; z++) {
            born[x][with + z] += 2 * divisions * fair[2 * y][x] * fair[loose][z];
          }
        }
      }
    }
    double[][] toRed = binomials(rates.pY());
    double[][] toYellow = binomials(rates.pR());
    for (int y = 0; y <= MOST_COPIES; y++) {
      for (int r = 0; y + r <= MOST_COPIES; r++) {
        for (int i = 0; i <= y; i++) {
          for (int j = 0; j <= r; j++) {
            change[y - i + j][r + i - j] += born[y][r] * toRed[y][i] * toYellow[r][j];
          }
        }
      }
    }
    return change;
  }

  private static int following(TwoTypeRates rates, int inherited, int yellow, int red) {
    // In whole numbers, so the tests give the strength in hundredths.
    int hundredths = (int) Math.round(100 * rates.cosegregation());
    return yellow == 0 ? 0 : hundredths * inherited * red / (100 * yellow);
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

  private static double[][] blank() {
    return new double[MOST_COPIES + 1][MOST_COPIES + 1];
  }
}
