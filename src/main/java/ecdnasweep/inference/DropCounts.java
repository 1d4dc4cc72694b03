package ecdnasweep.inference;

import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.result.FitTables.DroppedDraws;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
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
  private final Map<DrawOutcome, Integer> counts = new TreeMap<>();
  private final Map<Kind, Tally> tallies =
      new TreeMap<>(Comparator.comparingInt(Kind::model).thenComparing(Kind::reason));

  DropCounts(FitJob job) {
    this.job = job;
  }

  void add(StoredDraw draw, DrawOutcome reason) {
    counts.merge(reason, 1, Integer::sum);
    Tally tally = tallies.computeIfAbsent(new Kind(draw.model(), reason), kind -> new Tally(draw));
    tally.draws++;
    Arrays.setAll(tally.low, i -> Math.min(tally.low[i], draw.shares()[i]));
    Arrays.setAll(tally.high, i -> Math.max(tally.high[i], draw.shares()[i]));
  }

  int count(DrawOutcome reason) {
    return counts.getOrDefault(reason, 0);
  }

  List<DroppedDraws> rows() {
    List<DroppedDraws> rows = new ArrayList<>();
    for (Kind kind : tallies.keySet()) {
      Tally own = tallies.get(kind);
      FitModel model = job.models().get(kind.model());
      String name = model.name();
      String reason = kind.reason().key();
      String example = own.example.isEmpty() ? null : own.example;
      double[] low = model.space().quantiles(own.low);
      double[] high = model.space().quantiles(own.high);
      for (int i = 0; i < low.length; i++) {
        String prior = model.priors().get(i).name();
        rows.add(new DroppedDraws(name, reason, own.draws, prior, low[i], high[i], example));
      }
      if (low.length == 0) {
        rows.add(new DroppedDraws(name, reason, own.draws, null, Double.NaN, Double.NaN, example));
      }
    }
    return rows;
  }

  /** Why there is no fit, where these are all the draws. */
  String nothingKept() {
    List<String> fates = new ArrayList<>();
    counts.forEach((reason, draws) -> fates.add(Numbers.whole(draws) + " " + reason.fate(job)));
    var faults = tallies.values().stream().map(own -> own.example).filter(own -> !own.isEmpty());
    return "No draw can be compared with the data: %s. %sChange the priors, the stop or min_copies."
        .formatted(Words.and(fates), DrawOutcome.example(faults.findFirst().orElse("")));
  }
}
