package ecdnasweep.theory;

import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Start;
import ecdnasweep.model.TwoTypeRates;
import ecdnasweep.theory.BandedMatrix.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The exact solution at a size under selection, by listing every population that can arise. That is
 * feasible for the first few divisions only.
 */
final class Enumeration {
  private static final int MOST_CELLS = 4;
  private static final int MOST_COPIES = 8;

  /** What one listed population costs: some 200,000 of them use up a {@link Budget}. */
  private static final double OUTCOME = 2e5;

  private static final Comparator<Cell> ORDER =
      Comparator.comparingInt(Cell::yellow).thenComparingInt(Cell::red);

  private record Cell(int yellow, int red) {}

  private final TwoTypeRates rates;
  private final Budget budget = new Budget(Omission.TOO_MANY_COPIES);

  private Enumeration(TwoTypeRates rates) {
    this.rates = rates;
  }

  /** The expected cells at each size, or nothing if they cannot be listed. */
  static List<Expectation> atSizes(Point point, Recording recording) {
    if (recording.stop() > MOST_CELLS
        || point.start().cells() > MOST_CELLS
        || TwoTypeRates.of(point.firstPhase()).hasDeath()
        || !point.laterPhases().isEmpty()
        || point.start().groups().stream()
            .anyMatch(g -> g.state().copies(0) + g.state().copies(1) > MOST_COPIES)) {
      return List.of();
    }
    try {
      return new Enumeration(TwoTypeRates.of(point.firstPhase()))
          .grow(point.start(), recording.at());
    } catch (Unsolvable tooMany) {
      return List.of();
    }
  }

  private List<Expectation> grow(Start start, List<Double> sizes) {
    List<Cell> first = new ArrayList<>();
    for (Start.Group group : start.groups()) {
      for (int i = 0; i < group.cells(); i++) {
        first.add(new Cell(group.state().copies(0), group.state().copies(1)));
      }
    }
    Map<List<Cell>, Double> law = Map.of(first, 1.0);
    List<Expectation> expectations = new ArrayList<>();
    int size = first.size();
    for (double wanted : sizes) {
      for (; size < wanted; size++) {
        law = afterDivision(law);
      }
      expectations.add(expectation(law));
    }
    return expectations;
  }

  private Map<List<Cell>, Double> afterDivision(Map<List<Cell>, Double> law) {
    Map<List<Cell>, Double> next = new LinkedHashMap<>();
    law.forEach(
        (cells, chance) -> {
          double total = cells.stream().mapToDouble(this::rate).sum();
          for (Cell mother : cells) {
            daughterPairs(mother)
                .forEach(
                    (pair, pairChance) -> {
                      List<Cell> after = new ArrayList<>(cells);
                      after.remove(mother);
                      after.addAll(pair);
                      after.sort(ORDER);
                      next.merge(after, chance * rate(mother) / total * pairChance, Double::sum);
                    });
          }
        });
    return next;
  }

  private double rate(Cell cell) {
    return rates.divisionRate(cell.yellow(), cell.red());
  }

  private Map<List<Cell>, Double> daughterPairs(Cell mother) {
    int y = mother.yellow();
    int r = mother.red();
    Map<List<Cell>, Double> pairs = new LinkedHashMap<>();
    Band yellowSplit = Band.binomial(2 * y, 0.5, 0);
    for (int x = 0; x <= 2 * y; x++) {
      int with = Cosegregation.following(rates.cosegregation(), x, y, r);
      int loose = 2 * r - with - Cosegregation.following(rates.cosegregation(), 2 * y - x, y, r);
      Band redSplit = Band.binomial(loose, 0.5, 0);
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
    Band toRed = Band.binomial(yellow, rates.pY(), 0);
    Band toYellow = Band.binomial(red, rates.pR(), 0);
    Map<Cell, Double> law = new LinkedHashMap<>();
    for (int i = toRed.first(); i <= toRed.last(); i++) {
      for (int j = toYellow.first(); j <= toYellow.last(); j++) {
        Cell cell = new Cell(yellow - i + j, red + i - j);
        law.merge(cell, toRed.chance(i) * toYellow.chance(j), Double::sum);
      }
    }
    return law;
  }

  private static Expectation expectation(Map<List<Cell>, Double> law) {
    Budget small = new Budget(Omission.TOO_MANY_COPIES);
    Span copies = new Span(0, MOST_COPIES << MOST_CELLS);
    BandedMatrix sheet = new BandedMatrix(copies, copies, small);
    law.forEach((cells, chance) -> cells.forEach(c -> sheet.add(c.yellow(), c.red(), chance)));
    double free = sheet.takeOrigin();
    CopyTable table = new CopyTable(sheet, small);
    // The long sums round like some dozens of steps.
    return new Expectation(
        table.tally().withFree(free), Bound.ZERO, 64, allowed -> new Histograms(table.profile()));
  }
}
