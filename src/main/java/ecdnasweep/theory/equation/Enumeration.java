package ecdnasweep.theory.equation;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Point;
import ecdnasweep.model.Rates;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.theory.numerics.BandedMatrix;
import ecdnasweep.theory.numerics.BandedMatrix.Span;
import ecdnasweep.theory.numerics.BinomialBand;
import ecdnasweep.theory.numerics.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The exact solution at a size under selection, by listing every population that can arise. That is
 * feasible for the first few divisions only.
 */
public final class Enumeration {
  private static final int MOST_CELLS = 4;
  private static final int MOST_COPIES = 8;

  /** What one listed population costs: some 200,000 of them use up a {@link Budget}. */
  private static final double OUTCOME = 2e5;

  private static final Comparator<Cell> ORDER =
      Comparator.comparingInt(Cell::yellow).thenComparingInt(Cell::red);

  private record Cell(int yellow, int red) {}

  private final Point point;
  private final Recording recording;
  private final TypePair pair;
  private final UniformisedRates rates;
  private final DivisionOperator.Rule yellowRule;
  private final DivisionOperator.Rule redRule;
  private final Budget budget = Omission.TOO_MANY_COPIES.budget();

  private Enumeration(Point point, Recording recording) {
    this.point = point;
    this.recording = recording;
    pair = TypePair.of(point);
    rates = UniformisedRates.of(point.firstPhase().rates(), ReachableClasses.of(point));
    yellowRule = pair.yellowRule(rates.rates());
    redRule = pair.redRule(rates.rates());
  }

  /** Each size, or nothing if the populations cannot be listed. */
  public static List<SolvedSnapshot> atSizes(Point point, Recording recording) {
    Rates rates = point.firstPhase().rates();
    if (recording.stop() > MOST_CELLS
        || point.start().cells() > MOST_CELLS
        || MasterEquation.mostCopies(point.start()) > MOST_COPIES
        || !point.laterPhases().isEmpty()
        || point.passage() != null
        || rates.hasDeath()
        || rates.isUsed(ParameterKind.GAIN)
        || rates.isUsed(ParameterKind.SEGREGATION)) {
      return List.of();
    }
    try {
      return new Enumeration(point, recording).grow();
    } catch (Unsolvable tooMany) {
      return List.of();
    }
  }

  private List<SolvedSnapshot> grow() {
    List<Cell> first = new ArrayList<>();
    for (Start.Group group : point.start().groups()) {
      for (int i = 0; i < group.cells(); i++) {
        first.add(new Cell(pair.yellowIn(group.state()), pair.redIn(group.state())));
      }
    }
    Map<List<Cell>, Double> law = Map.of(first, 1.0);
    List<SolvedSnapshot> snapshots = new ArrayList<>();
    int size = first.size();
    for (double wanted : recording.at()) {
      for (; size < wanted; size++) {
        law = afterDivision(law);
      }
      snapshots.add(new SolvedSnapshot(expectation(law), Double.NaN, 1));
    }
    return snapshots;
  }

  private Map<List<Cell>, Double> afterDivision(Map<List<Cell>, Double> law) {
    Map<List<Cell>, Double> next = new LinkedHashMap<>();
    law.forEach(
        (cells, chance) -> {
          double total = cells.stream().mapToDouble(this::rate).sum();
          if (total == 0) {
            throw new Unsolvable(Omission.SIZE_NOT_EXPECTED);
          }
          for (Cell mother : cells) {
            daughterPairs(mother)
                .forEach(
                    (daughters, pairChance) -> {
                      List<Cell> after = new ArrayList<>(cells);
                      after.remove(mother);
                      after.addAll(daughters);
                      after.sort(ORDER);
                      next.merge(after, chance * rate(mother) / total * pairChance, Double::sum);
                    });
          }
        });
    return next;
  }

  private double rate(Cell cell) {
    return rates.rates().divisionRate(pair.copies(cell.yellow(), cell.red()));
  }

  private Map<List<Cell>, Double> daughterPairs(Cell mother) {
    int y = mother.yellow();
    int r = mother.red();
    Map<List<Cell>, Double> pairs = new LinkedHashMap<>();
    BinomialBand yellowSplit = BinomialBand.of(2 * y, 0.5, 0);
    for (int x = 0; x <= 2 * y; x++) {
      int with = CosegregatedSplit.following(rates.cosegregation(), x, y, r);
      int loose =
          2 * r - with - CosegregatedSplit.following(rates.cosegregation(), 2 * y - x, y, r);
      BinomialBand redSplit = BinomialBand.of(loose, 0.5, 0);
      for (int z = 0; z <= loose; z++) {
        double split = yellowSplit.chance(x) * redSplit.chance(z);
        Map<Cell, Double> ones = switched(x, with + z);
        Map<Cell, Double> others = switched(2 * y - x, 2 * r - with - z);
        budget.spend(OUTCOME * ones.size() * others.size());
        ones.forEach(
            (one, a) ->
                others.forEach(
                    (other, b) -> pairs.merge(List.of(one, other), split * a * b, Double::sum)));
      }
    }
    return pairs;
  }

  private Map<Cell, Double> switched(int yellow, int red) {
    BinomialBand toRed = BinomialBand.of(yellow, yellowRule.switching(), 0);
    BinomialBand toYellow = BinomialBand.of(red, redRule.switching(), 0);
    Map<Cell, Double> law = new LinkedHashMap<>();
    for (int i = toRed.first(); i <= toRed.last(); i++) {
      for (int j = toYellow.first(); j <= toYellow.last(); j++) {
        Cell cell = new Cell(yellow - i + j, red + i - j);
        law.merge(cell, toRed.chance(i) * toYellow.chance(j), Double::sum);
      }
    }
    return law;
  }

  private Expectation expectation(Map<List<Cell>, Double> law) {
    Budget small = Omission.TOO_MANY_COPIES.budget();
    Span copies = new Span(0, MOST_COPIES << MOST_CELLS);
    BandedMatrix table = new BandedMatrix(copies, copies, small);
    law.forEach((cells, chance) -> cells.forEach(c -> table.add(c.yellow(), c.red(), chance)));
    double free = table.takeOrigin();
    CopyTable positive =
        new CopyTable(table, new CopyTable.Setting(pair, point.detection(), small));
    // The long sums round like some dozens of steps.
    return new Expectation(
        Census.of(positive, free, rates, recording.transitions() != Recording.Extent.NONE),
        LossBound.ZERO,
        64,
        allowed -> positive.histograms(positive.profile(), allowed));
  }
}
