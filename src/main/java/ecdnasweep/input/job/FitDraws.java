package ecdnasweep.input.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitVerdict;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Setting;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Inspection;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where {@code posterior} names a folder, puts the fit's draws in its place, in the form that
 * {@link PosteriorReader} reads. The types and the unit of time come over with them.
 */
record FitDraws(Node key, Set<String> notes) {
  private static final int MOST_DRAWS = 5000;

  /** {@code ownResults} serves where the fit is gone, if the job has run there. */
  static Node putInto(Node job, String ownResults, Set<String> notes) {
    Node key = job.find(PosteriorReader.KEY);
    return key == null || key.has(PosteriorReader.MODELS) || job.has("fit")
        ? job
        : new FitDraws(key, notes).putInto(job, ownResults);
  }

  private Node putInto(Node job, String ownResults) {
    if (key.isBlock()) {
      key.allow(List.of("folder", "dataset", "anyway"));
    } else if (!key.isText()) {
      throw key.mustBe("the folder of one fit", "");
    }
    Node named = key.isBlock() ? key.get("folder") : key;
    Optional<ResultsFolder> fitFolder =
        Stream.of(named.text(), named.file().text())
            .map(ResultsFolder::at)
            .filter(folder -> folder.findRecord().isPresent())
            .findFirst();
    ResultsFolder folder = fitFolder.orElseGet(() -> ResultsFolder.at(ownResults));
    Job stored = folder.findRecord().map(JobReader::stored).orElse(null);
    Object draws;
    if (stored instanceof FitJob fit && fitFolder.isPresent() && fit.power() == null) {
      draws = Map.of(PosteriorReader.MODELS, models(folder, fit));
    } else if (stored instanceof SweepJob sweep && sweep.hasPosterior()) {
      notes.add(key.place().say("the draws are those that " + folder + " has stored."));
      draws = ResolvedJson.plain(tree(sweep).get(PosteriorReader.KEY));
    } else {
      throw named.fault(
          "is %s, which holds no fit. Run the command fit first, and name the folder that it writes.",
          named.text());
    }
    Node whole = job.with(PosteriorReader.KEY, key.replacedBy(draws));
    if (!job.has("types")) {
      whole = whole.with("types", key.replacedBy(stored.types().names()));
    } else if (!TypesReader.read(job.get("types")).names().containsAll(stored.types().names())) {
      throw job.get("types")
          .fault("must hold those of the fit, %s. Or leave it out.", stored.types());
    }
    return job.has("time_unit") || stored.timeUnit().isEmpty()
        ? whole
        : whole.with("time_unit", key.replacedBy(stored.timeUnit()));
  }

  private ObjectNode tree(Job job) {
    return ResolvedJson.read(job.resolved(), key.place());
  }

  private List<Object> models(ResultsFolder folder, FitJob fit) {
    folder.requireComplete();
    Damage.refuse(new Inspection(folder, table -> true).damage(), folder);
    if (!fit.canRun()) {
      throw key.fault(
          "is a fit under an earlier rule of cosegregation, which can no longer be run. Fit it again.");
    }
    FitResult result = FitResult.read(folder, fit, dataset(fit));
    FitVerdict verdict = result.verdict();
    if (result.posterior().isEmpty()) {
      throw key.fault("has no draws. " + verdict.headline());
    }
    if (verdict.grade() == FitVerdict.Grade.BAD) {
      if (!key.has("anyway") || !key.get("anyway").flag()) {
        throw key.fault(
            "would predict from a model that does not fit. %s Mend the model, or write posterior { folder = %s, anyway = true }.",
            verdict.headline(), Words.quote(folder.toString()));
      }
      notes.add(key.place().say("the predictions rest on a misfit. " + verdict.headline()));
    }
    Node keys = key.standIn("", ResolvedJson.plain(tree(fit)), new Place(folder.toString(), 0));
    List<FitResult.Draw> draws = thinned(result.posterior());
    List<Object> models = new ArrayList<>();
    for (FitModel model : fit.models()) {
      List<FitResult.Draw> own =
          draws.stream().filter(draw -> draw.model().equals(model.name())).toList();
      if (!own.isEmpty()) {
        models.add(model(fit, keys, model, own));
      }
    }
    return models;
  }

  private String dataset(FitJob fit) {
    if (fit.hasDatasets() != key.has("dataset")) {
      throw fit.hasDatasets()
          ? key.fault(
              "is a fit of several datasets. Pick one: posterior { folder = ..., dataset = %s }.",
              Words.quote(fit.datasets().get(0)))
          : key.get("dataset")
              .fault("picks one of a cohort, and this fit has no datasets. Remove it.");
    }
    String typed = fit.hasDatasets() ? key.get("dataset").text() : "";
    List<String> known = Keys.join(fit.datasets(), fit.unreadable().keySet());
    return known.contains(typed)
        ? typed
        : key.get("dataset").oneOf(known, name -> name, "is not in that fit", "datasets");
  }

  /** Where there are too many, each weighs as often as it is picked. */
  private static List<FitResult.Draw> thinned(List<FitResult.Draw> all) {
    Map<FitResult.Draw, Integer> picks = new LinkedHashMap<>();
    FitResult.pick(all, MOST_DRAWS).forEach(draw -> picks.merge(draw, 1, Integer::sum));
    return all.size() <= MOST_DRAWS
        ? all.stream().filter(draw -> draw.weight() > 0).toList()
        : picks.entrySet().stream().map(own -> own.getKey().withWeight(own.getValue())).toList();
  }

  private Map<String, Object> model(
      FitJob fit, Node keys, FitModel model, List<FitResult.Draw> draws) {
    List<String> names = List.copyOf(values(fit, model, draws.get(0)).keySet());
    List<List<Double>> rows =
        draws.stream()
            .map(draw -> Keys.join(List.of(draw.weight()), values(fit, model, draw).values()))
            .toList();
    return Map.of(
        "name", model.name(), "grid", grid(fit, keys, model), "parameters", names, "draws", rows);
  }

  /** Of each numeric column of the table {@code posterior}. */
  private static Map<String, Double> values(FitJob fit, FitModel model, FitResult.Draw draw) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (var column : fit.describe(model, draw.toArray()).entrySet()) {
      if (column.getValue() instanceof Number number) {
        values.put(column.getKey().toLowerCase(Locale.ROOT), number.doubleValue());
      }
    }
    return values;
  }

  /** What a model says of its cells, and not of the experiment, with each prior's name for it. */
  private Map<String, Object> grid(FitJob fit, Node keys, FitModel model) {
    GridKeys gridKeys = new GridKeys(fit.types());
    Map<Setting, Node> settings = gridKeys.settings(keys.get("grid"));
    Node own = keys.get("fit").block("models").block(Words.fold(model.name()));
    settings.putAll(gridKeys.settings(own.with("cultures", null)));
    settings.keySet().removeIf(setting -> setting.phase() > 1 || !comesOver(setting));
    List<String> left = new ArrayList<>();
    model.priors().stream()
        .filter(prior -> comesOver(prior.setting()))
        .forEach(prior -> left.add(prior.name()));
    Map<String, Object> grid = new HashMap<>();
    settings.forEach(
        (setting, value) -> {
          if (!value.isBlock() || left.remove(setting.name())) {
            String given = value.isBlock() ? "fit." + setting.name() : value.raw();
            Keys.put(grid, setting.parameter().generalKey(), given);
          }
        });
    for (String name : left) {
      notes.add(
          key.place()
              .say(
                  "%1$s belongs to a culture or a later phase of the fit. It counts here only where a formula names fit.%1$s."
                      .formatted(name)));
    }
    return grid;
  }

  private static boolean comesOver(Setting setting) {
    ParameterKind kind = setting.parameter().kind();
    return kind == ParameterKind.DOUBLING_TIME
        || (kind.role() == ParameterKind.Role.RATE && kind != ParameterKind.CAPACITY);
  }
}
