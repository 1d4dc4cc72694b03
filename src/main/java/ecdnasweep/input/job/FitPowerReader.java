package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.FitModel;
import ecdnasweep.job.FitPower;
import ecdnasweep.job.FitPower.Plan;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Range;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads {@code power}, and crosses its lists into plans. */
final class FitPowerReader {
  private static final int DEFAULT_EXPERIMENTS = 200;
  private static final int MOST_EXPERIMENTS = 100_000;
  private static final int MOST_FLASKS = 50;

  private final Section power;
  private final List<FitModel> models;

  /** By each way to write its name, with dots as underscores. */
  private final Map<String, Prior> priors = new LinkedHashMap<>();

  /** By the name of their prior. */
  private final Map<String, List<Double>> truth = new TreeMap<>();

  FitPowerReader(Section job, List<FitModel> models) {
    power = job.section("power", List.of("experiments", "truth", "cells", "flasks"));
    this.models = models;
    for (Prior prior : models.stream().flatMap(own -> own.priors().stream()).toList()) {
      priors.put(Words.fold(prior.name()), prior);
      String key = prior.setting().parameter().key().replace('.', '_');
      if (prior.name().endsWith(key)) {
        String prefix = prior.name().substring(0, prior.name().length() - key.length());
        priors.putIfAbsent(
            Words.fold(prefix + prior.setting().parameter().generalKey().replace('.', '_')), prior);
      }
    }
  }

  FitPower read(EngineChoice ofJob) {
    int experiments = power.whole("experiments", 1, MOST_EXPERIMENTS, DEFAULT_EXPERIMENTS);
    Node block = power.block("truth");
    List<String> names = block.has("model") ? values(block.get("model"), this::model) : List.of("");
    readTruth(block.with("model", null).with("engine", null), "");
    EngineChoice engine =
        block.has("engine") ? block.get("engine").choice(EngineChoice.class) : ofJob;
    if (engine == EngineChoice.SCALED && ofJob != engine) {
      throw block.get("engine").fault("can be scaled only where the job's engine is.");
    }
    List<Integer> cells =
        power.has("cells") ? sizes("cells", FitDataReader.MOST_CELLS) : List.of(0);
    List<Integer> flasks =
        power.has("flasks") ? sizes("flasks", MOST_FLASKS) : power.resolve("flasks", List.of(1));
    double fits = (double) experiments * cells.size() * flasks.size() * names.size();
    if (truth.values().stream().mapToDouble(List::size).reduce(fits, (a, b) -> a * b)
        > MOST_EXPERIMENTS) {
      throw power.fault(
          "asks for over %,d experiments in all. Shorten its lists.", MOST_EXPERIMENTS);
    }
    List<Plan> plans = new ArrayList<>();
    for (String name : names) {
      for (Map<String, Double> values : crossed(name)) {
        cells.forEach(
            size -> flasks.forEach(count -> plans.add(new Plan(name, values, size, count))));
      }
    }
    for (String parameter : truth.keySet()) {
      if (plans.stream()
          .noneMatch(
              plan ->
                  plan.values().containsKey(parameter) && models.stream().anyMatch(plan::allows))) {
        throw block.fault(
            "sets %s, which its model does not estimate. Remove it, or name another model.",
            parameter);
      }
    }
    Map<String, Object> written = power.resolve("truth", new TreeMap<>(truth));
    written.put("engine", engine);
    if (block.has("model")) {
      written.put("model", names);
    }
    return new FitPower(experiments, engine, List.copyOf(truth.keySet()), List.copyOf(plans));
  }

  /** Those of a list, each once. */
  private static <T> List<T> values(Node list, Function<Node, T> reader) {
    if (list.items().isEmpty()) {
      throw list.fault("is an empty list. Give it a value, or remove it.");
    }
    return list.items().stream().map(reader).distinct().toList();
  }

  private List<Integer> sizes(String key, int most) {
    return power.resolve(key, values(power.get(key), own -> own.whole(1, most)));
  }

  private String model(Node node) {
    return node.oneOf(models, FitModel::name, "is no model of the fit", "models").name();
  }

  /** A culture's own prior is {@code drug_d_y}, {@code drug.d_y} or {@code cultures.drug.d_y}. */
  private void readTruth(Node block, String prefix) {
    for (String key : block.keys()) {
      Node node = block.get(key);
      Prior prior = priors.get(prefix + key);
      if (prior != null) {
        Range range = prior.setting().parameter().range();
        truth.put(prior.name(), values(node, own -> own.number(range)));
      } else if (node.isBlock()) {
        readTruth(node, prefix.isEmpty() && key.equals("cultures") ? "" : prefix + key + "_");
      } else {
        List<String> known = priors.values().stream().map(Prior::name).distinct().toList();
        throw node.fault(
            "has no prior in the fit, so give it its value in grid. "
                + Words.suggest(prefix + key, known, "priors"));
      }
    }
  }

  /** A model that is named takes only the values of its own priors. */
  private List<Map<String, Double>> crossed(String name) {
    List<Map<String, Double>> all = List.of(Map.of());
    for (var entry : truth.entrySet()) {
      if (name.isEmpty()
          || models.stream()
              .anyMatch(own -> own.name().equals(name) && own.prior(entry.getKey()).isPresent())) {
        List<Map<String, Double>> more = new ArrayList<>();
        for (Map<String, Double> values : all) {
          for (double value : entry.getValue()) {
            more.add(new TreeMap<>(values));
            more.get(more.size() - 1).put(entry.getKey(), value);
          }
        }
        all = more;
      }
    }
    return all;
  }
}
