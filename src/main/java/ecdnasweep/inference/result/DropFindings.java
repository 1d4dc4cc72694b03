package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.inference.experiment.DrawOutcome;
import ecdnasweep.inference.result.FitTables.DroppedDraws;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says where in the prior some draws lie that gave no samples, and whether that matters.
 *
 * @param rows of one model and reason, with one for each prior
 */
record DropFindings(FitResult result, List<DroppedDraws> rows) {
  /** A range that holds more of a prior than this says nothing of where the draws lie. */
  private static final double WIDE = 0.85;

  /** Draws of the posterior within this share of each prior lie beside the dropped ones. */
  private static final double BESIDE = 0.05;

  /** Less than this share of the posterior cannot move an interval by much. */
  private static final double NEGLIGIBLE = 0.025;

  /** So few draws are no part of the prior worth a warning. */
  private static final int FEW = 5;

  /** For each model, and each reason that is not natural. */
  static List<DropFindings> unnatural(FitResult result) {
    Map<List<Object>, List<DroppedDraws>> groups = new LinkedHashMap<>();
    for (DroppedDraws row : result.rows(DroppedDraws.class)) {
      if (!DrawOutcome.of(row.reason()).isNatural()) {
        groups
            .computeIfAbsent(List.of(row.model(), row.reason()), any -> new ArrayList<>())
            .add(row);
      }
    }
    return groups.values().stream().map(own -> new DropFindings(result, own)).toList();
  }

  DroppedDraws first() {
    return rows.get(0);
  }

  String account() {
    String example = DrawOutcome.example(first().example());
    return "Dropped %s%s%s. %s"
        .formatted(Words.count(first().draws(), "draw"), which(), place(), example)
        .strip();
  }

  private String which() {
    String fate = DrawOutcome.of(first().reason()).fate(result.job());
    return Findings.inModel(result.job(), first().model()) + " that " + fate;
  }

  private List<Prior> priors() {
    return result.job().model(first().model()).priors();
  }

  private String place() {
    List<String> ranges = new ArrayList<>();
    for (int i = 0; i < priors().size(); i++) {
      Prior prior = priors().get(i);
      DroppedDraws row = rows.get(i);
      if (prior.share(row.high()) - prior.share(row.low()) < WIDE) {
        String start = row.low() == row.high() ? "=" : "from " + Numbers.brief(row.low()) + " to";
        ranges.add(prior.name() + " " + start + " " + Numbers.brief(row.high()));
      }
    }
    String anywhere = priors().isEmpty() ? "" : ", over most of the range of every prior";
    return ranges.isEmpty() ? anywhere : ", with " + Words.and(ranges);
  }

  Optional<String> warning() {
    double beside = weightBeside();
    if (first().draws() <= FEW || (beside <= NEGLIGIBLE && result.job().models().size() == 1)) {
      return Optional.empty();
    }
    String victim =
        beside > NEGLIGIBLE
            ? "the estimates: %d%% of the posterior lies among or beside them"
                .formatted(Math.round(100 * beside))
            : "the choice of model: they count against that one";
    String remedy =
        switch (DrawOutcome.of(first().reason())) {
          case EXPLODED ->
              "Narrow the priors, or bound the growth with stop.cells, a passage or a capacity.";
          case TOO_SLOW -> "Raise fit.draw_seconds, narrow the priors, or use engine = scaled.";
          default -> "The fit takes their values as impossible. Narrow the priors if you agree.";
        };
    return Optional.of("The draws%s could bias %s. %s".formatted(which(), victim, remedy));
  }

  /** The share of their model's posterior. */
  private double weightBeside() {
    List<Prior> priors = priors();
    double beside = 0;
    double all = 0;
    for (FitResult.Draw draw : result.drawsOf(first().model())) {
      boolean near = !priors.isEmpty();
      for (int i = 0; i < priors.size(); i++) {
        double share = priors.get(i).share(draw.values().get(i));
        near &= share >= priors.get(i).share(rows.get(i).low()) - BESIDE;
        near &= share <= priors.get(i).share(rows.get(i).high()) + BESIDE;
      }
      beside += near ? draw.weight() : 0;
      all += draw.weight();
    }
    return all == 0 ? 0 : beside / all;
  }
}
