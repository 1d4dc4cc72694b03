package ecdnasweep.inference.result;

import ecdnasweep.inference.result.FitTables.FeatureCheck;
import ecdnasweep.inference.result.FitTables.ModelOdds;
import ecdnasweep.inference.result.FitTables.PredictedBin;
import ecdnasweep.inference.result.FitTables.SampleCheck;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says whether each model fits one dataset and in what it fails, and which one is favoured. */
public record FitVerdict(FitResult result) {
  /** Data whose p-value is at most this stand out. */
  public static final double LEVEL = 0.01;

  /** The odds from which evidence is commonly called positive, and strong (Kass and Raftery). */
  private static final int SOME_ODDS = 3;

  private static final int STRONG_ODDS = 20;
  private static final int MOST_NAMED = 3;

  /** How a reader should take the fit. */
  public enum Grade {
    GOOD("fits"),
    /** It was not checked, had too few draws, or fails to predict what was held out. */
    DOUBTFUL("in doubt"),
    BAD("does not fit"),
    FAILED("could not be fitted");

    public final String words;

    Grade(String words) {
      this.words = words;
    }
  }

  public Grade grade() {
    if (result.models().isEmpty() || result.best().isMisfit()) {
      return result.models().isEmpty() ? Grade.FAILED : Grade.BAD;
    }
    boolean settled = result.best().fits() != null && !result.endedEarly();
    return settled && heldOut().stream().allMatch(this::isPredicted) ? Grade.GOOD : Grade.DOUBTFUL;
  }

  /** Whether this model fits, and is clearly the most probable of all. */
  public static boolean favours(ModelOdds model, List<ModelOdds> all) {
    return Boolean.TRUE.equals(model.fits()) && odds(model, all) >= SOME_ODDS;
  }

  /** Against its best rival. Each gives way by a standard error, so that chance makes no claim. */
  private static double odds(ModelOdds model, List<ModelOdds> all) {
    return all.stream()
        .filter(own -> !own.model().equals(model.model()))
        .max(Comparator.comparingDouble(ModelOdds::probability))
        .map(rival -> (model.probability() - model.se()) / (rival.probability() + rival.se()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The finding in one sentence. A misfit comes first. */
  public String headline() {
    List<ModelOdds> models = result.models();
    if (models.isEmpty()) {
      return "It could not be fitted. " + result.diagnostics().failure();
    }
    ModelOdds best = models.get(0);
    if (models.size() == 1) {
      return of(best, 1);
    }
    List<String> misfits = names(ModelOdds::isMisfit);
    if (misfits.size() == models.size()) {
      return "The data do not fit any of the %s.".formatted(Words.count(models.size(), "model"));
    }
    if (best.isMisfit()) {
      List<String> fitting = names(own -> Boolean.TRUE.equals(own.fits()));
      String other = fitting.isEmpty() ? "" : "; the best that fits is " + fitting.get(0);
      return "The model %s does not fit, although it is the most probable%s."
          .formatted(best.model(), other);
    }
    String opening =
        switch (misfits.size()) {
          case 0 -> "The data";
          case 1 -> "The model %s does not fit; the data".formatted(misfits.get(0));
          case 2, 3 -> "The models %s do not fit; the data".formatted(Words.and(misfits));
          default -> misfits.size() + " models do not fit; the data";
        };
    double odds = odds(best, models);
    if (odds < SOME_ODDS) {
      return "%s do not decide between the models %s and %s."
          .formatted(opening, best.model(), models.get(1).model());
    }
    return "%s favour the model %s, %s."
        .formatted(opening, best.model(), odds < STRONG_ODDS ? "but not firmly" : "firmly");
  }

  private List<String> names(Predicate<ModelOdds> test) {
    return result.models().stream().filter(test).map(ModelOdds::model).toList();
  }

  /** The headline, each model's own verdict with the misfits first, and the held-out samples. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    List<ModelOdds> models = result.models();
    if (models.size() == 1 && !of(result.best()).equals(headline())) {
      lines.add("Its worst misses: " + misses(result.best(), fitted(), MOST_NAMED) + ".");
    }
    if (models.size() > 1) {
      models.stream()
          .sorted(Comparator.comparing(own -> !own.isMisfit()))
          .forEach(own -> lines.add(of(own)));
      List<String> chances =
          models.stream().map(m -> m.model() + " " + Numbers.decimals(m.probability(), 2)).toList();
      String caveat = grade() == Grade.BAD ? ", but they only rank bad fits" : "";
      lines.add("The probabilities are " + Words.and(chances) + caveat + ".");
    }
    heldOut().forEach(samples -> lines.add(ofHeldOut(samples)));
    return lines;
  }

  /** One model's own verdict. */
  public String of(ModelOdds model) {
    return of(model, MOST_NAMED);
  }

  private String of(ModelOdds model, int features) {
    String verdict;
    if (model.method() == null) {
      verdict =
          model.isMisfit()
              ? "does not fit: its draws are further from the data than sampling noise explains"
              : "has not been checked: this folder has no table checks. Repeat the fit with --overwrite for a verdict";
    } else if (model.fits() == null) {
      verdict = "could not be checked: too few of its simulations gave the samples";
    } else if (model.isMisfit()) {
      verdict = "does not fit: " + misses(model, fitted(), features);
    } else if (result.endedEarly()) {
      verdict = "is not ruled out, but the draws were too few to settle its estimates";
    } else {
      String p = Numbers.brief(model.pValue(), 2);
      verdict = "fits: the data do not stand out among its simulations (p = " + p + ")";
    }
    return "The model " + (result.job().hasModels() ? model.model() + " " : "") + verdict + ".";
  }

  private Set<String> fitted() {
    return result.samples().stream()
        .filter(own -> !own.heldOut())
        .map(SampleCheck::sample)
        .collect(Collectors.toSet());
  }

  /** The worst features of some samples. */
  private String misses(ModelOdds model, Set<String> samples, int most) {
    List<FeatureCheck> checks =
        result.checks().stream()
            .filter(own -> own.model().equals(model.model()) && samples.contains(own.sample()))
            .sorted(Comparator.comparingDouble(own -> -Math.abs(own.score())))
            .toList();
    List<String> misses = new ArrayList<>();
    for (FeatureCheck own : checks) {
      if (misses.isEmpty() || (misses.size() < most && own.pValue() <= 2 * LEVEL)) {
        String feature =
            (samples.size() > 1 ? "in " + own.sample() + ", " : "the ") + own.feature();
        misses.add(feature + " is " + against(own.observed(), own.median(), own.low(), own.high()));
      }
    }
    return String.join("; ", misses);
  }

  private static String against(double observed, double median, double low, double high) {
    return Numbers.brief(observed) + ", against a predicted " + interval(median, low, high);
  }

  /** Such as "1.5 (1.2 to 1.9)". */
  public static String interval(double median, double low, double high) {
    return Numbers.brief(median) + " (" + Numbers.brief(low) + " to " + Numbers.brief(high) + ")";
  }

  /** Each sample of cells is judged alone, and the measurements of one culture together. */
  private Collection<List<SampleCheck>> heldOut() {
    Set<String> counted =
        result.rows(PredictedBin.class).stream()
            .map(PredictedBin::sample)
            .collect(Collectors.toSet());
    Map<String, List<SampleCheck>> groups = new LinkedHashMap<>();
    for (SampleCheck own : result.samples().stream().filter(SampleCheck::heldOut).toList()) {
      String key =
          counted.contains(own.sample()) ? "sample " + own.sample() : "culture " + own.culture();
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(own);
    }
    return groups.values();
  }

  private static boolean isInside(SampleCheck own) {
    return own.predictedLow() <= own.observedMean() && own.observedMean() <= own.predictedHigh();
  }

  /** A folder without checks may call a sample predicted whose mean is not. */
  private boolean isPredicted(List<SampleCheck> samples) {
    return samples.stream().allMatch(own -> Boolean.TRUE.equals(own.fits()))
        && (!result.checks().isEmpty() || samples.stream().allMatch(FitVerdict::isInside));
  }

  private String ofHeldOut(List<SampleCheck> samples) {
    SampleCheck first = samples.get(0);
    String culture = first.culture() == null ? "" : " of " + first.culture();
    String what =
        samples.size() == 1
            ? first.sample() + ", which was held out"
            : "the held-out measurements" + culture;
    if (samples.stream().anyMatch(own -> own.fits() == null)) {
      double given = samples.stream().mapToDouble(SampleCheck::given).min().orElseThrow();
      return "The fit cannot be tested on %s: only %d%% of its simulations got that far. The others died out, or grew past the limits."
          .formatted(what, Math.round(100 * given));
    }
    String success = result.endedEarly() ? "The unsettled fit allows" : "The fit predicts";
    String verdict = isPredicted(samples) ? success : "The fit does not predict";
    return "%s %s: %s.".formatted(verdict, what, evidence(samples));
  }

  private String evidence(List<SampleCheck> samples) {
    if (samples.size() > 1) {
      long inside = samples.stream().filter(FitVerdict::isInside).count();
      return "%d of %d lie within their 95%% intervals".formatted(inside, samples.size());
    }
    SampleCheck own = samples.get(0);
    if (!isPredicted(samples) && isInside(own) && !result.checks().isEmpty()) {
      return misses(result.best(), Set.of(own.sample()), MOST_NAMED);
    }
    if (Double.isNaN(own.predictedMean())) {
      return "no simulation gave it";
    }
    return "its mean is "
        + against(own.observedMean(), own.predictedMean(), own.predictedLow(), own.predictedHigh());
  }
}
