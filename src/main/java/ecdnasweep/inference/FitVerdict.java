package ecdnasweep.inference;

import ecdnasweep.job.FitJob;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says whether each model fits one dataset and in what it fails, and which one is favoured. */
public record FitVerdict(FitJob job, FitResult result) {
  /** The odds from which evidence is commonly called positive, and strong (Kass and Raftery). */
  private static final int SOME_ODDS = 3;

  private static final int STRONG_ODDS = 20;
  private static final int MOST_NAMED = 3;

  /** How a reader should take the fit. */
  public enum Grade {
    GOOD,
    /** It was not checked, had too few draws, or fails to predict what was held out. */
    DOUBTFUL,
    BAD
  }

  public Grade grade() {
    Boolean fits = result.models().isEmpty() ? Boolean.FALSE : fits(ranked(result.models()).get(0));
    if (fits == null || !fits) {
      return fits == null ? Grade.DOUBTFUL : Grade.BAD;
    }
    boolean sound =
        !result.diagnostics().endedEarly() && heldOut().stream().allMatch(this::isPredicted);
    return sound ? Grade.GOOD : Grade.DOUBTFUL;
  }

  /** Null if it is not known. A folder without checks can only show a gross misfit. */
  public @Nullable Boolean fits(ModelOdds model) {
    Diagnostics draws = result.diagnostics();
    boolean gross =
        draws.bestDistance() > draws.noiseDistance()
            || result.samples().stream()
                .anyMatch(own -> !own.heldOut() && Boolean.FALSE.equals(own.fits()));
    return (model.method() == null && gross) ? Boolean.FALSE : model.fits();
  }

  /** The finding in one sentence. A misfit comes first. */
  public String headline() {
    if (result.models().isEmpty()) {
      return "It could not be fitted. " + result.diagnostics().failure();
    }
    List<ModelOdds> models = ranked(result.models());
    if (models.size() == 1) {
      return of(models.get(0), 1);
    }
    List<String> misfits =
        models.stream()
            .filter(own -> Boolean.FALSE.equals(fits(own)))
            .map(ModelOdds::model)
            .toList();
    if (misfits.size() == models.size()) {
      return "The data do not fit any of the %s.".formatted(Words.count(models.size(), "model"));
    }
    if (misfits.contains(models.get(0).model())) {
      List<String> fitting =
          models.stream()
              .filter(own -> Boolean.TRUE.equals(own.fits()))
              .map(ModelOdds::model)
              .toList();
      return "The model %s does not fit, although it is the most probable%s."
          .formatted(
              misfits.get(0), fitting.isEmpty() ? "" : "; the best that fits is " + fitting.get(0));
    }
    String choice =
        odds(models) < SOME_ODDS
            ? "he data do not decide between the models %s and %s."
                .formatted(models.get(0).model(), models.get(1).model())
            : "he data favour the model %s, %s."
                .formatted(
                    models.get(0).model(),
                    odds(models) < STRONG_ODDS ? "but not firmly" : "firmly");
    return misfits.isEmpty()
        ? "T" + choice
        : (misfits.size() == 1 ? "The model %s does not fit; t" : "The models %s do not fit; t")
                .formatted(some(misfits))
            + choice;
  }

  /** The headline, each model's own verdict with the misfits first, and the held-out samples. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    List<ModelOdds> models = ranked(result.models());
    if (models.size() == 1 && !of(models.get(0)).equals(headline())) {
      lines.add("Its worst misses: " + misses(models.get(0).model(), fitted(), MOST_NAMED) + ".");
    }
    if (models.size() > 1) {
      models.stream()
          .sorted(Comparator.comparing(own -> !Boolean.FALSE.equals(fits(own))))
          .forEach(own -> lines.add(of(own)));
      lines.add(
          "The probabilities are %s%s."
              .formatted(
                  Words.and(
                      models.stream()
                          .map(m -> m.model() + " " + Numbers.decimals(m.probability(), 2))
                          .toList()),
                  grade() == Grade.BAD ? ", but they only rank bad fits" : ""));
    }
    heldOut().forEach(samples -> lines.add(ofHeldOut(samples)));
    return lines;
  }

  /** One model's own verdict. */
  public String of(ModelOdds model) {
    return of(model, MOST_NAMED);
  }

  private String of(ModelOdds model, int features) {
    String subject = "The model" + (job.hasModels() ? " " + model.model() : "");
    Boolean fits = fits(model);
    if (model.method() == null) {
      return subject
          + (fits == null
              ? " has not been checked: this folder has no table checks. Repeat the fit with --overwrite for a verdict."
              : " does not fit: its draws are further from the data than sampling noise explains.");
    }
    if (fits == null) {
      return subject
          + (model.effectiveSize() == 0
              ? " has no draw that gave the samples."
              : " could not be checked: too few of its simulations gave the samples.");
    }
    if (fits && result.diagnostics().endedEarly()) {
      return subject + " is not ruled out, but the draws were too few to settle its estimates.";
    }
    if (fits) {
      return subject
          + " fits: the data do not stand out among its simulations (p = %s)."
              .formatted(Numbers.brief(model.pValue(), 2));
    }
    return subject + " does not fit: " + misses(model.model(), fitted(), features) + ".";
  }

  private Set<String> fitted() {
    return result.samples().stream()
        .filter(own -> !own.heldOut())
        .map(SampleCheck::sample)
        .collect(Collectors.toSet());
  }

  /** The worst features of some samples. */
  private String misses(String model, Set<String> samples, int most) {
    List<FeatureCheck> checks =
        result.checks().stream()
            .filter(own -> own.model().equals(model) && samples.contains(own.sample()))
            .sorted(Comparator.comparingDouble(own -> -Math.abs(own.score())))
            .toList();
    return checks.stream()
        .filter(own -> own.equals(checks.get(0)) || own.pValue() <= 2 * 0.01)
        .limit(most)
        .map(
            own ->
                "%s%s is %s"
                    .formatted(
                        samples.size() > 1 ? "in " + own.sample() + ", " : "the ",
                        own.feature(),
                        against(own.observed(), own.median(), own.low(), own.high())))
        .collect(Collectors.joining("; "));
  }

  private static String against(double observed, double median, double low, double high) {
    return "%s, against a predicted %s (%s to %s)"
        .formatted(
            Numbers.brief(observed),
            Numbers.brief(median),
            Numbers.brief(low),
            Numbers.brief(high));
  }

  /** Each sample of cells is judged alone, and the measurements of one culture together. */
  private List<List<SampleCheck>> heldOut() {
    Set<String> counted =
        result.predictions().stream().map(PredictedBin::sample).collect(Collectors.toSet());
    Map<String, List<SampleCheck>> groups = new LinkedHashMap<>();
    for (SampleCheck sample : result.samples()) {
      if (sample.heldOut()) {
        String key =
            counted.contains(sample.sample())
                ? "sample " + sample.sample()
                : "culture " + sample.culture();
        groups.computeIfAbsent(key, own -> new ArrayList<>()).add(sample);
      }
    }
    return List.copyOf(groups.values());
  }

  private static boolean isInside(SampleCheck own) {
    return own.predictedLow() <= own.observedMean() && own.observedMean() <= own.predictedHigh();
  }

  /** A folder without checks may call a sample predicted whose mean is not. */
  private boolean isPredicted(List<SampleCheck> samples) {
    return samples.stream()
        .allMatch(
            own ->
                Boolean.TRUE.equals(own.fits()) && (isInside(own) || !result.checks().isEmpty()));
  }

  private String ofHeldOut(List<SampleCheck> samples) {
    SampleCheck first = samples.get(0);
    String what =
        samples.size() == 1
            ? first.sample() + ", which was held out"
            : "the held-out measurements"
                + (first.culture() == null ? "" : " of " + first.culture());
    if (samples.stream().anyMatch(own -> own.fits() == null)) {
      return "The fit cannot be tested on %s: only %d%% of its simulations got that far. The others died out, or grew past the limits."
          .formatted(
              what,
              Math.round(
                  100 * samples.stream().mapToDouble(SampleCheck::given).min().orElseThrow()));
    }
    String detail =
        "its mean is "
            + against(
                first.observedMean(),
                first.predictedMean(),
                first.predictedLow(),
                first.predictedHigh());
    if (samples.size() > 1) {
      detail =
          "%d of %d lie within their 95%% intervals"
              .formatted(samples.stream().filter(FitVerdict::isInside).count(), samples.size());
    } else if (!isPredicted(samples) && isInside(first) && !result.checks().isEmpty()) {
      detail = misses(ranked(result.models()).get(0).model(), Set.of(first.sample()), MOST_NAMED);
    } else if (Double.isNaN(first.predictedMean())) {
      detail = "no simulation gave it";
    }
    String success =
        result.diagnostics().endedEarly() ? "The unsettled fit allows " : "The fit predicts ";
    return (isPredicted(samples) ? success : "The fit does not predict ")
        + what
        + ": "
        + detail
        + ".";
  }

  private static String some(List<String> names) {
    return names.size() <= MOST_NAMED + 1
        ? Words.and(names)
        : String.join(", ", names.subList(0, MOST_NAMED))
            + " and "
            + (names.size() - MOST_NAMED)
            + " more";
  }

  /** The most probable first. */
  public static List<ModelOdds> ranked(List<ModelOdds> models) {
    return models.stream().sorted(Comparator.comparingDouble(own -> -own.probability())).toList();
  }

  /** The odds are taken a standard error against the leader, so that chance makes no claim. */
  private static double odds(List<ModelOdds> ranked) {
    ModelOdds first = ranked.get(0);
    return ranked.size() == 1
        ? Double.POSITIVE_INFINITY
        : (first.probability() - first.se()) / (ranked.get(1).probability() + ranked.get(1).se());
  }

  /** The model that fits and is clearly the most probable, if one is. */
  public static Optional<ModelOdds> favoured(List<ModelOdds> models) {
    List<ModelOdds> ranked = ranked(models);
    return ranked.stream()
        .findFirst()
        .filter(own -> Objects.equals(own.fits(), true) && odds(ranked) >= SOME_ODDS);
  }
}
