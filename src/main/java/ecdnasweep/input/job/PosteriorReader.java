package ecdnasweep.input.job;

import ecdnasweep.design.PosteriorDraws;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Range;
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

  private final Types types;
  private final List<String> parameters;
  private final List<PosteriorDraws.Model> models = new ArrayList<>();
  private final List<PosteriorDraws.Draw> draws = new ArrayList<>();
  private final List<Object> resolved = new ArrayList<>();
  private double weight;

  PosteriorReader(Node block, Types types) {
    this.types = types;
    block.allow(List.of(MODELS));
    List<Node> all = block.get(MODELS).items();
    parameters = all.stream().flatMap(model -> names(model).stream()).distinct().toList();
    all.forEach(this::model);
    if (draws.isEmpty()) {
      throw block.fault("has no draws. Name a fit's folder: posterior = \"results/my-fit\".");
    }
  }

  private static List<String> names(Node model) {
    return model.get("parameters").items().stream().map(Node::text).toList();
  }

  private void model(Node model) {
    model.allow(List.of("name", "grid", "parameters", "draws"));
    Map<Setting, Term> terms = new HashMap<>();
    ResolvedBlock grid = new ResolvedBlock();
    new GridLayer(model.get("grid"), types)
        .settings()
        .forEach(
            (setting, value) -> {
              AxisReader.Values read = AxisReader.read(value, setting);
              if (setting.phase() > 1 || read.terms().size() > 1) {
                throw value.fault("must be one value of the first phase.");
              }
              terms.put(setting, read.terms().get(0));
              grid.put(setting.key(), read.resolved());
            });
    List<String> own = names(model);
    List<double[]> rows = model.get("draws").items().stream().map(row -> draw(row, own)).toList();
    models.add(new PosteriorDraws.Model(model.get("name").raw(), Map.copyOf(terms)));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("name", model.get("name").raw());
    keys.put("grid", grid.toMap());
    keys.put("parameters", own);
    keys.put("draws", rows);
    resolved.add(keys);
  }

  private double[] draw(Node row, List<String> names) {
    List<Node> items = row.items();
    if (items.size() != 1 + names.size()) {
      throw row.fault("needs rows of a weight and a value for each parameter.");
    }
    double[] numbers = new double[items.size()];
    Arrays.setAll(numbers, i -> items.get(i).number(i == 0 ? WEIGHT : VALUE));
    double[] values = new double[parameters.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < names.size(); i++) {
      values[parameters.indexOf(names.get(i))] = numbers[i + 1];
    }
    weight += numbers[0];
    draws.add(new PosteriorDraws.Draw(models.size(), weight, values));
    return numbers;
  }

  PosteriorDraws posterior() {
    return new PosteriorDraws(parameters, List.copyOf(models), List.copyOf(draws));
  }

  Object resolved() {
    return Map.of(MODELS, resolved);
  }
}
