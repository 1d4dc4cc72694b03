package ecdnasweep.input.job;

import ecdnasweep.design.PosteriorDraws;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Range;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads {@code posterior} as a resolved job holds it. Each of its {@code models} has a {@code grid}
 * of what comes over, its {@code parameters}, and {@code draws}: rows of a weight and their values.
 */
final class PosteriorReader {
  static final String KEY = "posterior";
  static final String MODELS = "models";

  private static final Range WEIGHT = new Range(0, false, Double.MAX_VALUE, false);
  private static final Range VALUE = new Range(-Double.MAX_VALUE, true, Double.MAX_VALUE, false);

  private final List<String> parameters;
  private final List<PosteriorDraws.Model> models = new ArrayList<>();
  private final List<PosteriorDraws.Draw> draws = new ArrayList<>();
  private double weight;

  private PosteriorReader(List<String> parameters) {
    this.parameters = parameters;
  }

  static PosteriorDraws read(Section job, Types types) {
    if (job.has("fit")) {
      throw job.get(KEY)
          .fault("makes a prediction from a fit, and cannot go with a fit block. Keep one.");
    }
    Section block = job.section(KEY, List.of(MODELS));
    List<Node> all = block.get(MODELS).items();
    List<String> parameters = all.stream().flatMap(own -> names(own).stream()).distinct().toList();
    PosteriorReader reader = new PosteriorReader(parameters);
    block.resolve(MODELS, all.stream().map(own -> reader.model(own, types)).toList());
    if (reader.draws.isEmpty()) {
      throw block.fault("has no draws. Name a fit's folder: posterior = \"results/my-fit\".");
    }
    return new PosteriorDraws(parameters, List.copyOf(reader.models), List.copyOf(reader.draws));
  }

  private static List<String> names(Node model) {
    return model.get("parameters").items().stream().map(Node::text).toList();
  }

  private Section model(Node node, Types types) {
    Section model = new Section(node, List.of("name", "grid", "parameters", "draws"));
    Map<Setting, Term> terms = new HashMap<>();
    Map<String, Object> grid = model.resolve("grid", new LinkedHashMap<>());
    for (Map.Entry<Setting, Node> own :
        new GridKeys(types).settings(model.get("grid")).entrySet()) {
      GridValue value = AxisReader.read(own.getValue(), own.getKey());
      if (own.getKey().phase() > 1 || value.terms().size() > 1) {
        throw value.node().fault("must be one value of the first phase.");
      }
      terms.put(own.getKey(), value.terms().get(0));
      Keys.put(grid, own.getKey().key(), value.resolved());
    }
    List<String> own = model.resolve("parameters", names(model));
    model.resolve("draws", model.get("draws").items().stream().map(row -> draw(row, own)).toList());
    model.resolve("name", model.get("name").raw());
    models.add(new PosteriorDraws.Model(Map.copyOf(terms)));
    return model;
  }

  private List<Double> draw(Node row, List<String> names) {
    List<Node> items = row.items();
    if (items.size() != 1 + names.size()) {
      throw row.fault("needs rows of a weight and a value for each parameter.");
    }
    List<Double> numbers = new ArrayList<>(List.of(items.get(0).number(WEIGHT)));
    double[] values = new double[parameters.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < names.size(); i++) {
      numbers.add(items.get(i + 1).number(VALUE));
      values[parameters.indexOf(names.get(i))] = numbers.get(i + 1);
    }
    weight += numbers.get(0);
    draws.add(new PosteriorDraws.Draw(models.size(), weight, values));
    return numbers;
  }
}
