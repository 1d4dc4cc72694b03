package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the draws that gave no samples, and finds where in the priors they lie. */
final class DropCounts {
  private record Kind(int model, DrawOutcome reason) {}

  private static final class Tally {
    private final double[] low;
    private final double[] high;
    private final String example;
    private int draws;

    Tally(StoredDraw first) {
      low = first.shares().clone();
      high = low.clone();
      example = first.fault();
    }
  }

  private final FitJob job;
  private final Map<Kind, Tally> tallies =
      new TreeMap<>(Comparator.comparingInt(Kind::model).thenComparing(Kind::reason));

  DropCounts(FitJob job) {
    this.job = job;
  }

  void add(StoredDraw draw, DrawOutcome reason) {
    double[] shares = draw.shares();
    Tally tally = tallies.computeIfAbsent(new Kind(draw.model(), reason), kind -> new Tally(draw));
    tally.draws++;
    Arrays.setAll(tally.low, i -> Math.min(tally.low[i], shares[i]));
    Arrays.setAll(tally.high, i -> Math.max(tally.high[i], shares[i]));
  }

  int count(DrawOutcome reason) {
    return tallies.entrySet().stream()
        .filter(entry -> entry.getKey().reason() == reason)
        .mapToInt(entry -> entry.getValue().draws)
        .sum();
  }

  List<DroppedDraws> rows() {
    List<DroppedDraws> rows = new ArrayList<>();
    tallies.forEach(
        (kind, tally) -> {
          FitModel model = job.models().get(kind.model());
          String reason = kind.reason().key();
          String example = tally.example.isEmpty() ? null : tally.example;
          if (tally.low.length == 0) {
            rows.add(
                new DroppedDraws(
                    model.name(), reason, tally.draws, null, Double.NaN, Double.NaN, example));
          }
          for (int i = 0; i < tally.low.length; i++) {
            Prior prior = model.space().priors().get(i);
            double low = prior.quantile(tally.low[i]);
            double high = prior.quantile(tally.high[i]);
            rows.add(
                new DroppedDraws(
                    model.name(), reason, tally.draws, prior.name(), low, high, example));
          }
        });
    return rows;
  }
}
