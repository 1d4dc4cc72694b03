package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.PointColumn;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Reads a fit's {@code grid}, {@code models} and {@code cultures}. A culture's grid is {@code
 * grid}, overridden by the model's block, then by the culture's, then by the model's block for that
 * culture.
 */
final class ModelsReader {
  private static final String CULTURES = "cultures";
  private static final int MOST_MODELS = 50;

  private final TopLevelReader top;
  private final Node fit;
  private final List<String> cultures;

  /** By name, so that their order in the file changes nothing. */
  private final Map<String, List<CultureGrid>> models = new TreeMap<>();

  /** The cultures are those of the samples. */
  ModelsReader(TopLevelReader top, Node fit, List<String> cultures) {
    this.top = top;
    this.fit = fit;
    this.cultures = cultures;
    checkCultures(fit);
    if (!fit.has("models")) {
      models.put("", read(fit.emptyBlock("models")));
      return;
    }
    Node all = fit.get("models");
    if (all.keys().isEmpty()
        || all.keys().size() > MOST_MODELS
        || all.keys().stream().anyMatch(String::isBlank)) {
      throw all.fault(
          "needs 1 to %d named blocks, such as neutral { s_y = 1 }.".formatted(MOST_MODELS));
    }
    for (String name : all.keys()) {
      checkCultures(all.get(name));
      models.put(name, read(all.get(name)));
    }
  }

  private void checkCultures(Node owner) {
    for (String name :
        owner.keys().contains(CULTURES) ? owner.get(CULTURES).keys() : List.<String>of()) {
      Node culture = owner.get(CULTURES).get(name);
      if (name.isEmpty() || !cultures.contains(name)) {
        throw culture.fault(
            "has no sample. Add culture = %s to a block of fit.data, or remove this block."
                .formatted(Words.shorten(name)));
      }
    }
  }

  private boolean isLayered() {
    return fit.has("models") || fit.has(CULTURES);
  }

  private Node grid() {
    Node grid = top.job().has("grid") ? top.job().get("grid") : top.job().emptyBlock("grid");
    if (grid.items().size() != 1 || !grid.items().get(0).isBlock()) {
      throw grid.mustBe("one block in a fit", "");
    }
    return grid.items().get(0);
  }

  private List<CultureGrid> read(Node model) {
    Node shared = layer(model.with(CULTURES, null)).over(grid());
    List<CultureGrid> grids = new ArrayList<>();
    for (String culture : cultures) {
      List<GridLayer> own =
          Stream.of(fit, model)
              .filter(owner -> owner.has(CULTURES) && owner.get(CULTURES).has(culture))
              .map(owner -> layer(owner.get(CULTURES).get(culture)))
              .toList();
      Node merged = shared;
      for (GridLayer layer : own) {
        merged = layer.over(merged);
      }
      grids.add(new CultureGrid(culture, own, new GridReader(top, merged, true)));
    }
    return grids;
  }

  private GridLayer layer(Node block) {
    return new GridLayer(block, top.types());
  }

  /** A prior that no culture sets itself is one parameter for all that have it. */
  List<FitModel> models() {
    List<FitModel> all = new ArrayList<>();
    models.forEach(
        (name, grids) -> {
          List<Prior> priors = new ArrayList<>();
          List<PriorSpace.Culture> blocks = new ArrayList<>();
          for (CultureGrid culture : grids) {
            List<Prior> own =
                culture.grid().priors().stream()
                    .map(prior -> prior.named(culture.nameOf(prior.setting())))
                    .toList();
            own.stream().filter(prior -> !priors.contains(prior)).toList().forEach(priors::add);
            blocks.add(
                new PriorSpace.Culture(
                    culture.grid().blocks().get(0), own.stream().map(priors::indexOf).toList()));
          }
          all.add(new FitModel(name, new PriorSpace(List.copyOf(priors), List.copyOf(blocks))));
        });
    return List.copyOf(all);
  }

  /** Of all cultures and models together. */
  List<PointColumn> gridColumns() {
    return grids().flatMap(own -> own.grid().columns().stream()).distinct().toList();
  }

  private Stream<CultureGrid> grids() {
    return models.values().stream().flatMap(List::stream);
  }

  /** Those that cultures share, then each culture's own. */
  List<FitColumn> posteriorColumns() {
    Set<FitColumn> columns = new LinkedHashSet<>();
    for (PointColumn column : gridColumns()) {
      if (PointColumn.leading(top.types()).contains(column)
          || grids().anyMatch(own -> own.grid().columns().contains(column) && !own.sets(column))) {
        List<Integer> sources = models.values().stream().map(own -> source(own, column)).toList();
        columns.add(new FitColumn(column.name(), column, sources));
      }
    }
    grids()
        .forEach(
            own -> {
              List<Integer> source =
                  Collections.nCopies(models.size(), cultures.indexOf(own.culture()));
              own.ownColumns()
                  .forEach(
                      column -> columns.add(new FitColumn(own.nameOf(column), column, source)));
            });
    Set<String> names = new HashSet<>();
    for (FitColumn column : columns) {
      if (!names.add(column.name().toLowerCase(Locale.ROOT))) {
        throw fit.fault(
            "would have two parameters called %s. Rename the culture.".formatted(column.name()));
      }
    }
    return List.copyOf(columns);
  }

  /** Of the cultures that leave a key as it is, the one that changes least, as a tie may follow. */
  private static int source(List<CultureGrid> grids, PointColumn column) {
    return grids.stream()
        .filter(own -> !own.sets(column))
        .min(
            Comparator.<CultureGrid, Boolean>comparing(
                    own -> !own.grid().columns().contains(column))
                .thenComparingInt(own -> own.ownColumns().size()))
        .map(grids::indexOf)
        .orElse(-1);
  }

  /** The most cells that a culture starts with, under any model. */
  long largestStart(String culture) {
    return grids()
        .filter(own -> own.culture().equals(culture))
        .mapToLong(own -> own.grid().largestStart())
        .max()
        .orElseThrow();
  }

  Object resolvedGrid() {
    return isLayered()
        ? layer(grid()).resolved(top.notes())
        : grids().findFirst().orElseThrow().grid().resolved();
  }

  /** Adds {@code cultures} and {@code models}, where the job has them. */
  void resolveInto(Map<String, Object> keys) {
    resolveCultures(fit, keys);
    if (fit.has("models")) {
      Map<String, Object> blocks = new LinkedHashMap<>();
      for (String name : models.keySet()) {
        Node model = fit.get("models").get(name);
        Map<String, Object> own = layer(model).resolved(top.notes());
        resolveCultures(model, own);
        blocks.put(name, own);
      }
      keys.put("models", blocks);
    }
  }

  private void resolveCultures(Node owner, Map<String, Object> keys) {
    if (owner.has(CULTURES)) {
      Map<String, Object> blocks = new TreeMap<>();
      Node all = owner.get(CULTURES);
      all.keys().forEach(name -> blocks.put(name, layer(all.get(name)).resolved(top.notes())));
      keys.put(CULTURES, blocks);
    }
  }
}
