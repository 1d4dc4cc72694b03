package ecdnasweep.inference;

import static ecdnasweep.inference.Phrases.brief;
import static ecdnasweep.inference.Phrases.format;

import ecdnasweep.inference.abc.AbcSampler;
import ecdnasweep.inference.abc.RoundSummary;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitMethod;
import ecdnasweep.job.FitSample;
import ecdnasweep.model.Clock;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says in plain words what a fit found, what it did, and why it may not deserve trust. */
public record Findings(FitJob job, FitResult result) {
  private static final double MOST_KEPT_SHARE = 0.1;

  /** The odds from which evidence is commonly called positive, and strong (Kass and Raftery). */
  private static final int SOME_ODDS = 3;

  private static final int STRONG_ODDS = 20;

  /** The parameters of a model that is less likely than this are not discussed. */
  private static final double UNLIKELY = 0.05;

  /** Whether the model fits each sample, which model is favoured, and what trades off. */
  public List<String> verdict() {
    List<String> lines = new ArrayList<>();
    if (job.models().size() > 1) {
      lines.add(favoured());
    }
    IntStream.range(0, job.samples().size()).mapToObj(this::verdictOf).forEach(lines::add);
    if (isJoint() && result.diagnostics().bestDistance() > result.diagnostics().noiseDistance()) {
      lines.add("No draw fits all samples at once.");
    }
    likelyModels().forEach(model -> lines.addAll(model.tradeOffs()));
    return lines;
  }

  /** Whether the model fits the sample with this index. */
  public String verdictOf(int index) {
    FitSample sample = job.samples().get(index);
    SampleCheck check = result.samples().get(index);
    String model = job.models().size() > 1 ? "The models" : "The model";
    String plural = job.models().size() > 1 ? "" : "s";
    String not = job.models().size() > 1 ? "do not" : "does not";
    if (sample.heldOut() && Double.isNaN(check.pValue())) {
      return format("%s %s predict %s: no fresh simulation gave it.", model, not, sample.name());
    }
    if (sample.heldOut()) {
      double mean = sample.data().meanCopies();
      boolean meanIsFar = mean < check.predictedLow() || mean > check.predictedHigh();
      return format(
          "%s %s %s, which was held out: %s.",
          model,
          check.fits() ? (meanIsFar ? "only just predict" : "predict") + plural : not + " predict",
          sample.name(),
          againstPredictions(sample, check));
    }
    return format(
        "%s %s %s: %s.",
        model,
        check.fits() ? "fit" + plural : not + " fit",
        sample.name(),
        check.isAtypical() && !check.isOutOfReach()
            ? againstPredictions(sample, check)
            : format(
                "the nearest kept draw is %s copies from it, and sampling noise explains up to %s",
                brief(check.bestDistance()), brief(check.noiseDistance())));
  }

  private static String againstPredictions(FitSample sample, SampleCheck check) {
    return format(
        "it %s fresh simulations (p = %.3f), with a mean of %s copies against their %s (%s to %s)",
        check.isAtypical() ? "stands out from" : "lies among",
        check.pValue(),
        brief(sample.data().meanCopies()),
        brief(check.predictedMean()),
        brief(check.predictedLow()),
        brief(check.predictedHigh()));
  }

  /** The odds are taken a standard error against the leader, so that chance makes no claim. */
  private String favoured() {
    List<ModelOdds> ranked =
        result.models().stream()
            .sorted(Comparator.comparingDouble(ModelOdds::probability).reversed())
            .toList();
    ModelOdds first = ranked.get(0);
    ModelOdds second = ranked.get(1);
    double odds = (first.probability() - first.se()) / (second.probability() + second.se());
    String chances =
        Phrases.and(
            ranked.stream().map(m -> format("%s %.2f", m.model(), m.probability())).toList());
    return odds < SOME_ODDS
        ? format(
            "The data do not decide between the models %s and %s. The probabilities are %s.",
            first.model(), second.model(), chances)
        : format(
            "The data favour the model %s, %s. The probabilities are %s.",
            first.model(), odds < STRONG_ODDS ? "but not firmly" : "firmly", chances);
  }

  /** The data, the draws and their distances. */
  public List<String> account() {
    Diagnostics draws = result.diagnostics();
    List<String> lines = new ArrayList<>();
    job.samples().forEach(sample -> lines.add(describe(sample)));
    lines.add(
        format(
            "Kept the best %,d of %,d draws; %,d died out, and %,d had too few cells to sample.",
            draws.kept(), draws.draws(), draws.extinct(), draws.tooSmall()));
    lines.addAll(new DropFindings(job, result).account());
    lines.add(
        format(
            "Distance from the data, in %s: best %s, median of the kept %s; sampling noise explains up to %s.",
            isJoint() ? "units of each sample's noise" : "copies",
            brief(draws.bestDistance()),
            brief(draws.medianDistance()),
            brief(draws.noiseDistance())));
    if (job.method() == FitMethod.SMC) {
      lines.add(whyItStopped());
    }
    return lines;
  }

  private boolean isJoint() {
    return job.samples().stream().filter(sample -> !sample.heldOut()).count() > 1;
  }

  private String describe(FitSample sample) {
    String when =
        job.clock() == Clock.CELLS
            ? Words.count((long) sample.at(), "cell")
            : job.timeUnit().isEmpty()
                ? "time " + TypedNumbers.show(sample.at())
                : TypedNumbers.show(sample.at()) + " " + job.timeUnit();
    return format(
        "Data: %s, %s with a mean of %s copies%s%s.",
        sample.name(),
        Words.count(sample.data().cells(), "cell"),
        brief(sample.data().meanCopies()),
        sample.culture().isEmpty() ? "" : ", from the culture " + sample.culture(),
        job.isPlain() ? "" : ", at " + when);
  }

  private String whyItStopped() {
    List<RoundSummary> rounds = result.rounds();
    double gain = RoundSummary.lastGain(rounds);
    boolean early = result.diagnostics().draws() < job.draws();
    return format(
        "Stopped after %s, %s%s The weighted draws count as %.0f.",
        Words.count(rounds.size(), "round"),
        early ? "as more would no longer help" : "as fit.draws was used up",
        gain == 1
            ? "."
            : format(
                ": the last doubling of the draws lowered the tolerance by %.1f%%.%s",
                100 * gain,
                gain < AbcSampler.LEAST_GAIN ? "" : " To go on, raise fit.draws and add --extend."),
        rounds.get(rounds.size() - 1).effectiveSize());
  }

  /** The gravest comes first. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warnOfFit(warnings);
    warnings.addAll(new DropFindings(job, result).warnings());
    likelyModels().forEach(model -> warnings.addAll(model.warnings()));
    Diagnostics draws = result.diagnostics();
    int dropped = result.dropped().stream().mapToInt(DroppedDraws::draws).sum();
    int compared = draws.draws() - Math.max(dropped, draws.extinct() + draws.tooSmall());
    if (draws.kept() > MOST_KEPT_SHARE * compared) {
      warnings.add(
          format(
              "Of the %,d draws that gave a sample, %.0f%% were kept, which pulls the posterior towards the prior. Raise fit.draws.",
              compared, 100.0 * draws.kept() / compared));
    }
    return warnings;
  }

  private void warnOfFit(List<String> warnings) {
    Diagnostics draws = result.diagnostics();
    boolean settled = draws.draws() < job.draws();
    boolean someMisfit =
        IntStream.range(0, job.samples().size())
            .anyMatch(i -> !job.samples().get(i).heldOut() && !result.samples().get(i).fits());
    if (draws.bestDistance() > draws.noiseDistance()) {
      warnings.add(
          "Even the best draws fit badly: all are further from the data than sampling noise"
              + " explains. Do not trust the estimates. Widen the priors"
              + (settled ? "" : " or raise fit.draws")
              + "; if this stays, the model does not describe these cells.");
    } else if (someMisfit) {
      warnings.add(
          "Not every sample is fitted, so the estimates are a compromise. Check what the job"
              + " assumes of each culture, and when it was sampled.");
    } else if (draws.medianDistance() > draws.noiseDistance()) {
      warnings.add(
          "The fit is loose: most kept draws are further from the data than sampling noise"
              + " explains, so the intervals may be wider than they need be."
              + (settled
                  ? " Chance in the growth of a culture, or a flaw of the model, can cause this."
                  : " Raise fit.draws; if this stays, the model misses something in the data."));
    }
  }

  private Stream<ParameterFindings> likelyModels() {
    Stream<String> names =
        job.hasModels()
            ? result.models().stream()
                .filter(m -> m.probability() >= UNLIKELY)
                .map(ModelOdds::model)
            : Stream.of("");
    return names.map(name -> new ParameterFindings(result, name));
  }
}
