package ecdnasweep.inference;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.job.FitJob;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which draws gave no samples, where in the prior they lie, and whether that matters. */
record DropFindings(FitJob job, FitResult result) {
  /** A range that holds more of a prior than this says nothing of where the draws lie. */
  private static final double WIDE = 0.85;

  /** Draws of the posterior within this share of each prior lie beside the dropped ones. */
  private static final double BESIDE = 0.05;

  /** Less than this share of the posterior cannot move an interval by much. */
  private static final double NEGLIGIBLE = 0.025;

  /** So few draws are no part of the prior worth a warning. */
  private static final int FEW = 5;

  /** The rows of one model and reason, with one for each prior. */
  private record Group(String model, DrawOutcome reason, int draws, List<DroppedDraws> rows) {}

  static String example(@Nullable String fault) {
    return (fault == null || fault.isEmpty()) ? "" : "For example, " + fault + " ";
  }

  static String fate(FitJob job, DrawOutcome reason) {
    return switch (reason) {
      case SAMPLED -> "gave samples";
      case EXTINCT -> "died out";
      case TOO_SMALL -> "had too few cells to sample";
      case EXPLODED -> "grew past the limits of the simulation";
      case STALLED -> "stalled short of their size";
      case CONTRADICTORY -> "broke a rule of the grid or had a negative rate";
      case TOO_SLOW ->
          "would take over " + Numbers.brief(job.drawSeconds()) + " s (fit.draw_seconds)";
    };
  }

  int total() {
    return groups().mapToInt(Group::draws).sum();
  }

  List<String> account() {
    return unnatural()
        .map(
            some ->
                "Dropped %s%s%s. %s"
                    .formatted(
                        Words.count(some.draws(), "draw"),
                        which(some),
                        place(some),
                        example(some.rows().get(0).example()))
                    .strip())
        .toList();
  }

  private String which(Group some) {
    return Findings.inModel(job, some.model()) + " that " + fate(job, some.reason());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Group some : unnatural().filter(own -> own.draws() > FEW).toList()) {
      double beside = weightBeside(some);
      if (beside > NEGLIGIBLE || job.models().size() > 1) {
        String victim =
            beside > NEGLIGIBLE
                ? "the estimates: %d%% of the posterior lies among or beside them"
                    .formatted(Math.round(100 * beside))
                : "the choice of model: they count against that one";
        warnings.add(
            "The draws%s could bias %s. %s".formatted(which(some), victim, remedy(some.reason())));
      }
    }
    return warnings;
  }

  private static String remedy(DrawOutcome reason) {
    return switch (reason) {
      case EXPLODED ->
          "Narrow the priors, or bound the growth with stop.cells, a passage or a capacity.";
      case TOO_SLOW -> "Raise fit.draw_seconds, narrow the priors, or use engine = scaled.";
      default -> "The fit takes their values as impossible. Narrow the priors if you agree.";
    };
  }

  private Stream<Group> groups() {
    return result.dropped().stream()
        .collect(
            Collectors.groupingBy(
                own -> List.of(own.model(), own.reason()), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(
            rows -> {
              DroppedDraws first = rows.get(0);
              DrawOutcome reason = DrawOutcome.valueOf(first.reason().toUpperCase(Locale.ROOT));
              return new Group(first.model(), reason, first.draws(), rows);
            });
  }

  /** A real culture, too, may die out or be too small. */
  private Stream<Group> unnatural() {
    return groups()
        .filter(
            own -> own.reason() != DrawOutcome.EXTINCT && own.reason() != DrawOutcome.TOO_SMALL);
  }

  private List<Prior> priors(Group some) {
    return job.models().get(job.model(some.model())).space().priors();
  }

  private String place(Group some) {
    List<Prior> priors = priors(some);
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < priors.size(); i++) {
      double low = some.rows().get(i).low();
      double high = some.rows().get(i).high();
      if (priors.get(i).share(high) - priors.get(i).share(low) < WIDE) {
        String range =
            low == high
                ? "= " + Numbers.brief(low)
                : "from " + Numbers.brief(low) + " to " + Numbers.brief(high);
        ranges.add(priors.get(i).name() + " " + range);
      }
    }
    return !ranges.isEmpty()
        ? ", with " + Words.and(ranges)
        : priors.isEmpty() ? "" : ", over most of the range of every prior";
  }

  /** The share of their model's posterior. */
  private double weightBeside(Group some) {
    List<Prior> priors = priors(some);
    double beside = 0;
    double all = 0;
    for (FitResult.Draw draw : result.drawsOf(some.model())) {
      boolean near = !priors.isEmpty();
      for (int i = 0; i < priors.size(); i++) {
        double share = priors.get(i).share(draw.values().get(i));
        near &= share >= priors.get(i).share(some.rows().get(i).low()) - BESIDE;
        near &= share <= priors.get(i).share(some.rows().get(i).high()) + BESIDE;
      }
      beside += near ? draw.weight() : 0;
      all += draw.weight();
    }
    return all == 0 ? 0 : beside / all;
  }
}
