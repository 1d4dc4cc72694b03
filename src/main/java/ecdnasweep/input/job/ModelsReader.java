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
import java.util.stream.Collectors;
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

  /** The folded name of each culture, as a key spells it. */
  private final Set<String> cultureKeys;

  /** The block of each model. */
  private final Map<String, Node> blocks = new TreeMap<>();

  private final List<PointColumn> gridColumns;

  /** By name, so that their order in the file changes nothing. */
  private final Map<String, List<CultureGrid>> models = new TreeMap<>();

  /** The cultures are those of the samples. */
  ModelsReader(TopLevelReader top, Node fit, List<String> cultures) {
    this.top = top;
    this.fit = fit;
    this.cultures = cultures;
    cultureKeys = cultures.stream().map(Words::fold).collect(Collectors.toSet());
    checkCultures(fit);
    if (fit.has("models")) {
      readNames(fit.get("models"));
    } else {
      blocks.put(FitModel.UNNAMED, fit.emptyBlock("models"));
    }
    blocks.forEach((name, block) -> models.put(name, read(block)));
    gridColumns = grids().flatMap(own -> own.columns().stream()).distinct().toList();
  }

  private void readNames(Node all) {
    if (all.keys().isEmpty()
        || all.keys().size() > MOST_MODELS
        || all.keys().stream().anyMatch(String::isBlank)) {
      throw all.fault(
          "needs 1 to %d named blocks, such as neutral { s_y = 1 }.".formatted(MOST_MODELS));
    }
    for (String name : all.keys()) {
      checkCultures(all.get(name));
      blocks.put(all.spelling(name), all.get(name));
    }
  }

  private void checkCultures(Node owner) {
    for (String name :
        owner.keys().contains(CULTURES) ? owner.get(CULTURES).keys() : List.<String>of()) {
      Node culture = owner.get(CULTURES).get(name);
      if (name.isEmpty() || !cultureKeys.contains(name)) {
        throw culture.fault(
            "has no sample. Add culture = %s to a block of fit.data, or remove this block."
                .formatted(Words.shorten(owner.get(CULTURES).spelling(name))));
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
    GridReader plain = null;
    for (String culture : cultures) {
      String key = Words.fold(culture);
      List<GridLayer> own =
          Stream.of(fit, model)
              .filter(owner -> owner.has(CULTURES) && owner.get(CULTURES).has(key))
              .map(owner -> layer(owner.get(CULTURES).get(key)))
              .toList();
      Node merged = shared;
      for (GridLayer layer : own) {
        merged = layer.over(merged);
      }
      GridReader grid = own.isEmpty() && plain != null ? plain : new GridReader(top, merged, true);
      plain = own.isEmpty() ? grid : plain;
      grids.add(CultureGrid.of(culture, own, grid));
    }
    return grids;
  }

  private GridLayer layer(Node block) {
    return new GridLayer(block, top.types());
  }

  /** A prior that no culture sets itself is one parameter for all that have it. */
  List<FitModel> models(List<Prior> errors) {
    List<FitModel> all = new ArrayList<>();
    models.forEach(
        (name, grids) -> {
          Map<Prior, Integer> places = new LinkedHashMap<>();
          List<PriorSpace.Culture> spaces = new ArrayList<>();
          for (CultureGrid culture : grids) {
            List<Integer> own =
                culture.grid().priors().stream()
                    .map(prior -> prior.named(culture.nameOf(prior.setting())))
                    .map(prior -> places.computeIfAbsent(prior, added -> places.size()))
                    .toList();
            spaces.add(new PriorSpace.Culture(culture.grid().blocks().get(0), own));
          }
          List<Prior> priors = Stream.concat(places.keySet().stream(), errors.stream()).toList();
          all.add(new FitModel(name, new PriorSpace(priors, List.copyOf(spaces))));
        });
    return List.copyOf(all);
  }

  /** Of all cultures and models together. */
  List<PointColumn> gridColumns() {
    return gridColumns;
  }

  int count() {
    return models.size();
  }

  private Stream<CultureGrid> grids() {
    return models.values().stream().flatMap(List::stream);
  }

  /** Those that cultures share, then each culture's own. */
  List<FitColumn> posteriorColumns() {
    Set<FitColumn> columns = new LinkedHashSet<>();
    for (PointColumn column : gridColumns()) {
      if (PointColumn.leading(top.types()).contains(column)
          || grids().anyMatch(own -> own.columns().contains(column) && !own.sets(column))) {
        List<Integer> sources = models.values().stream().map(own -> source(own, column)).toList();
        columns.add(new FitColumn(column.name(), column, sources));
      }
    }
    for (List<CultureGrid> grids : models.values()) {
      for (int culture = 0; culture < grids.size(); culture++) {
        CultureGrid own = grids.get(culture);
        List<Integer> source = Collections.nCopies(models.size(), culture);
        own.ownColumns()
            .forEach(column -> columns.add(new FitColumn(own.nameOf(column), column, source)));
      }
    }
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
            Comparator.<CultureGrid, Boolean>comparing(own -> !own.columns().contains(column))
                .thenComparingInt(own -> own.ownColumns().size()))
        .map(grids::indexOf)
        .orElse(-1);
  }

  /** The most cells that a culture starts with, under any model. */
  long largestStart(String culture) {
    int index = cultures.indexOf(culture);
    return models.values().stream()
        .mapToLong(own -> own.get(index).grid().largestStart())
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
      Map<String, Object> all = new LinkedHashMap<>();
      blocks.forEach(
          (name, model) -> {
            Map<String, Object> own = layer(model).resolved(top.notes());
            resolveCultures(model, own);
            all.put(name, own);
          });
      keys.put("models", all);
    }
  }

  private void resolveCultures(Node owner, Map<String, Object> keys) {
    if (owner.has(CULTURES)) {
      Map<String, Object> resolved = new TreeMap<>();
      Node all = owner.get(CULTURES);
      for (String name : all.keys()) {
        resolved.put(all.spelling(name), layer(all.get(name)).resolved(top.notes()));
      }
      keys.put(CULTURES, resolved);
    }
  }
}
