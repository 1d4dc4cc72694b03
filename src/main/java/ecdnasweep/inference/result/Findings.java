package ecdnasweep.inference.result;

import ecdnasweep.design.Prior;
import ecdnasweep.engine.scaled.Resolution;
import ecdnasweep.inference.result.FitTables.Diagnostics;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PosteriorEstimate;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Says in plain words what the fit of one dataset found, what it did, and what to beware of. */
public record Findings(FitJob job, FitResult result) implements FitSummary {
  private static final double MOST_KEPT_SHARE = 0.1;

  /** The parameters of a model that is less likely than this are not discussed. */
  private static final double UNLIKELY = 0.05;

  /** Cultures that are tried for what scaling hides. Each may take half a second. */
  private static final int MOST_REHEARSED = 10;

  /** The lines of its {@link FitVerdict}, and what trades off. */
  @Override
  public List<String> verdict() {
    List<String> lines = new ArrayList<>(result.verdict().lines());
    parameters().forEach(own -> lines.addAll(own.tradeOffs()));
    lines.addAll(approximation(job));
    return lines;
  }

  /** The line that every verdict on scaled simulations ends with; none for an exact engine. */
  static List<String> approximation(FitJob job) {
    String line =
        "The simulations are approximate: engine = scaled followed at most %s of each culture.";
    return job.engine() == EngineChoice.SCALED
        ? List.of(line.formatted(Words.count(job.follow(), "cell")))
        : List.of();
  }

  /** The estimates, with the most probable model first. */
  @Override
  public List<Table> tables() {
    Table table =
        new Table("Estimates", "Parameter", "Median (95% interval)", "Mean", "Prior", "Meaning");
    for (ModelOdds model : result.models()) {
      String name = model.model() + (model.isMisfit() ? " (does not fit): " : ": ");
      for (PosteriorEstimate estimate : result.estimatesOf(model.model())) {
        table.add(
            (job.hasModels() ? name : "") + estimate.parameter(),
            estimate.inWords(),
            Numbers.brief(estimate.mean()),
            estimate.prior(job).map(Prior::describe).orElse("none"),
            estimate.prior(job).map(Findings::meaning).orElse("follows from the others"));
      }
    }
    return table.rows().isEmpty() ? List.of() : List.of(table);
  }

  /** Such as "death rate of yellow cells, in the culture drug". */
  public static String meaning(Prior prior) {
    Setting setting = prior.setting();
    // A culture's name stands before its own priors. That before an error's is a sample's.
    int prefix = prior.name().length() - setting.name().length() - 1;
    boolean ofCulture = prefix > 0 && !setting.parameter().equals(Parameter.ERROR);
    return setting.parameter().meaning()
        + (setting.phase() > 1 ? ", for phase " + setting.phase() : "")
        + (ofCulture ? ", in the culture " + prior.name().substring(0, prefix) : "");
  }

  @Override
  public List<String> account() {
    List<String> lines = data();
    Diagnostics draws = result.diagnostics();
    int rounds = result.rows(FitTables.RoundSummary.class).size();
    lines.add(
        "Made %s%s; %s died out, and %s had too few cells to sample.%s"
            .formatted(
                Words.count(draws.draws(), "draw"),
                rounds > 1 ? " in " + Words.count(rounds, "round") : "",
                Numbers.whole(draws.extinct()),
                Numbers.whole(draws.tooSmall()),
                switch (String.valueOf(draws.stop())) {
                  case "settled" -> " More would no longer help.";
                  case "memory" -> " No more fit in memory, with so many samples.";
                  default -> "";
                }));
    DropFindings.unnatural(result).forEach(dropped -> lines.add(dropped.account()));
    if (job.method() == FitMethod.REJECTION || result.checks().isEmpty()) {
      lines.add(
          "Kept the best %s. Their distance from the data is at best %s, with a median of %s; sampling noise explains up to %s."
              .formatted(
                  Numbers.whole(draws.kept()),
                  Numbers.brief(draws.bestDistance()),
                  Numbers.brief(draws.medianDistance()),
                  Numbers.brief(draws.noiseDistance())));
    } else {
      likelyModels().forEach(model -> lines.add(method(model)));
    }
    return lines;
  }

  private String method(ModelOdds model) {
    String source =
        model.doubt() == null
            ? "a likelihood fitted to the draws, which held-out draws bear out"
            : "the nearest draws, adjusted by regression. No likelihood is used, as "
                + model.doubt();
    return "The posterior%s comes from %s.".formatted(inModel(job, model.model()), source);
  }

  private List<String> data() {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> series = new LinkedHashMap<>();
    int minCopies = 0;
    for (FitSample sample : job.samplesByDataset().getOrDefault(result.dataset(), List.of())) {
      if (sample.data() instanceof FitData.Cells cells) {
        minCopies = cells.minCopies();
        String mean = "a mean of " + Numbers.brief(cells.counts().meanCopies());
        String copies = cells.counts().bins().isEmpty() ? mean : "ranges of";
        lines.add("Data: %s, with %s copies: %s.".formatted(sample.name(), copies, taken(sample)));
      } else {
        series.merge(sample.data().name(), 1, Integer::sum);
      }
    }
    series.forEach(
        (name, count) ->
            lines.add("Data: " + name + ", " + Words.count(count, "measurement") + "."));
    if (minCopies > 0) {
      lines.add("Simulated cells under min_copies = " + minCopies + " are not counted.");
    }
    return lines;
  }

  /** Such as "200 cells at 7 days, from the culture drug". */
  public String taken(FitSample sample) {
    String at = Numbers.exact(sample.at());
    String time = job.timeUnit().isEmpty() ? "time " + at : at + " " + job.timeUnit();
    String size = Numbers.whole((long) sample.at());
    return Words.count(sample.data().cells(), "cell")
        + (job.clock() == Clock.CELLS ? " out of " + size : " at " + time)
        + (sample.culture().isEmpty() ? "" : ", from the culture " + sample.culture())
        + (sample.heldOut() ? ", left out of the fit" : "");
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (result.verdict().grade() == FitVerdict.Grade.BAD) {
      warnings.add(
          "Do not trust the estimates of a model that does not fit. Check what the job assumes of"
              + " each sample, and widen the priors; if this stays, the model does not describe these cells.");
    }
    if (result.endedEarly()) {
      warnings.add(
          "The draws ran out before the estimates had settled, so the intervals are wider than the data allow, and a misfit may go unseen. Raise fit.draws, and add --extend.");
    }
    warnOfScaling(warnings);
    Diagnostics draws = result.diagnostics();
    int compared = draws.draws() - draws.extinct() - draws.tooSmall();
    for (DropFindings dropped : DropFindings.unnatural(result)) {
      dropped.warning().ifPresent(warnings::add);
      compared -= dropped.first().draws();
    }
    parameters().forEach(own -> warnings.addAll(own.warnings()));
    if (job.method() == FitMethod.REJECTION && draws.kept() > MOST_KEPT_SHARE * compared) {
      warnings.add(
          "Of the %s draws that gave a sample, %d%% were kept, which pulls the posterior towards the prior. Raise fit.draws."
              .formatted(Numbers.whole(compared), Math.round(100.0 * draws.kept() / compared)));
    }
    return warnings;
  }

  /** Tries the cultures of the nearest draw. */
  private void warnOfScaling(List<String> warnings) {
    if (job.engine() == EngineChoice.SCALED && !result.posterior().isEmpty()) {
      FitResult.Draw draw = result.posterior().get(0);
      job.model(draw.model()).pointsIfValid(draw.toArray()).stream()
          .distinct()
          .limit(MOST_REHEARSED)
          .flatMap(point -> Resolution.obstacle(point, job.recording(), job.follow()).stream())
          .findFirst()
          .ifPresent(why -> warnings.add("At the estimates, engine = scaled may mislead: " + why));
    }
  }

  private Stream<ModelOdds> likelyModels() {
    return result.models().stream().filter(own -> own.probability() >= UNLIKELY);
  }

  /** Only those of a settled model that may fit are worth discussing. */
  private Stream<ParameterFindings> parameters() {
    return likelyModels()
        .filter(model -> !result.endedEarly() && !model.isMisfit())
        .map(model -> new ParameterFindings(job, result, model));
  }

  /** Such as " in the model dose"; nothing where a job has no models. */
  static String inModel(FitJob job, String model) {
    return job.hasModels() ? " in the model " + model : "";
  }
}
