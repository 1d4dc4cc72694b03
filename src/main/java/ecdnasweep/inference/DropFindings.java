package ecdnasweep.inference;

import static ecdnasweep.inference.Phrases.brief;
import static ecdnasweep.inference.Phrases.format;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Says which draws gave no samples, where in the prior they lie, and whether that matters. */
record DropFindings(FitJob job, FitResult result) {
  /** A range that holds more of a prior than this says nothing of where the draws lie. */
  private static final double WIDE = 0.85;

  /** Kept draws within this share of each prior count as lying beside the dropped ones. */
  private static final double BESIDE = 0.05;

  /** Less than this share of the posterior cannot move an interval by much. */
  private static final double NEGLIGIBLE = 0.025;

  static String nothingKept(FitJob job, List<DroppedDraws> dropped) {
    List<String> fates =
        Arrays.stream(DrawOutcome.values())
            .filter(reason -> DroppedDraws.count(dropped, reason) > 0)
            .map(reason -> format("%,d %s", DroppedDraws.count(dropped, reason), fate(job, reason)))
            .toList();
    return format(
        "No draw can be compared with the data: %s. Change the priors, the stop or min_copies.",
        Phrases.and(fates));
  }

  private static String fate(FitJob job, DrawOutcome reason) {
    return switch (reason) {
      case SAMPLED -> "gave samples";
      case EXTINCT -> "died out";
      case TOO_SMALL -> "had too few cells to sample";
      case EXPLODED -> "grew past the limits of the simulation";
      case STALLED -> "stalled short of their size";
      case CONTRADICTORY -> "broke a rule of the grid";
      case TOO_SLOW -> "would take over " + brief(job.drawSeconds()) + " s (fit.draw_seconds)";
    };
  }

  List<String> account() {
    return unnatural()
        .map(
            some ->
                format(
                    "Dropped %s%s that %s%s.",
                    Words.count(some.draws(), "draw"),
                    Phrases.inModel(model(some).name()),
                    fate(job, some.reason()),
                    place(some)))
        .toList();
  }

  List<String> warnings() {
    return unnatural()
        .filter(some -> some.draws() > NEGLIGIBLE * result.posterior().size())
        .filter(some -> job.models().size() > 1 || weightBeside(some) > NEGLIGIBLE)
        .map(
            some ->
                format(
                    "The draws%s that %s could bias %s. %s",
                    Phrases.inModel(model(some).name()),
                    fate(job, some.reason()),
                    weightBeside(some) > NEGLIGIBLE
                        ? format(
                            "the estimates: %.0f%% of the posterior lies among or beside them",
                            100 * weightBeside(some))
                        : "the choice of model: they count against that one",
                    remedy(some.reason())))
        .toList();
  }

  private static String remedy(DrawOutcome reason) {
    return switch (reason) {
      case EXPLODED ->
          "Narrow the priors, or bound the growth with stop.cells, a passage or a capacity.";
      case TOO_SLOW -> "Raise fit.draw_seconds, or narrow the priors.";
      default -> "The fit takes their values as impossible. Narrow the priors if you agree.";
    };
  }

  private Stream<DroppedDraws> unnatural() {
    return result.dropped().stream().filter(some -> !some.isNatural());
  }

  private FitModel model(DroppedDraws some) {
    return job.models().get(some.model());
  }

  private String place(DroppedDraws some) {
    List<Prior> priors = model(some).space().priors();
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < priors.size(); i++) {
      double low = some.low().get(i);
      double high = some.high().get(i);
      if (priors.get(i).share(high) - priors.get(i).share(low) < WIDE) {
        String range =
            low == high ? "= " + brief(low) : "from " + brief(low) + " to " + brief(high);
        ranges.add(priors.get(i).name() + " " + range);
      }
    }
    return !ranges.isEmpty()
        ? ", with " + Phrases.and(ranges)
        : priors.isEmpty() ? "" : ", over most of the range of every prior";
  }

  /** The share of their model's posterior. */
  private double weightBeside(DroppedDraws some) {
    List<Prior> priors = model(some).space().priors();
    double beside = 0;
    double all = 0;
    for (FitResult.Draw draw : result.drawsOf(model(some).name())) {
      boolean near = !priors.isEmpty();
      for (int i = 0; i < priors.size(); i++) {
        double share = priors.get(i).share(draw.values().get(i));
        near &= share >= priors.get(i).share(some.low().get(i)) - BESIDE;
        near &= share <= priors.get(i).share(some.high().get(i)) + BESIDE;
      }
      beside += near ? draw.weight() : 0;
      all += draw.weight();
    }
    return all == 0 ? 0 : beside / all;
  }
}
