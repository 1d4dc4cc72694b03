package ecdnasweep.input.job;

import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitModel;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

  /**
   * One culture under one model.
   *
   * @param own the columns that the culture's blocks set
   */
  private record Culture(String name, Grid grid, List<Prior> priors, List<Setting> own) {
    /** What the culture sets itself has its name in front, as in {@code drug_d_y}. */
    String nameOf(Setting column) {
      return own.contains(column) ? FitColumn.prefix(name) + column.name() : column.name();
    }

    /** Without the founder's copies where the culture starts from a population of its own. */
    List<Setting> ownColumns() {
      boolean population = grid.columns.contains(Setting.START);
      return own.stream().filter(column -> !(population && GridLayer.isFounder(column))).toList();
    }
  }

  private final TopLevelReader top;
  private final Section fit;
  private final List<String> cultures;

  /** The folded name of each culture, as a key spells it. */
  private final Set<String> cultureKeys;

  /** By name, so that their order in the file changes nothing. */
  private final Map<String, List<Culture>> models = new TreeMap<>();

  /** Of all cultures and models together. */
  final List<Setting> columns;

  /** The cultures are those of the samples. */
  ModelsReader(TopLevelReader top, Section fit, List<String> cultures) {
    this.top = top;
    this.fit = fit;
    this.cultures = cultures;
    cultureKeys = cultures.stream().map(Words::fold).collect(Collectors.toSet());
    Node blocks = top.job.block("grid");
    if (blocks.items().size() != 1 || !blocks.items().get(0).isBlock()) {
      throw blocks.mustBe("one block in a fit", "");
    }
    GridLayer grid = layer(blocks.items().get(0));
    Map<String, GridLayer> ofCultures = readCultures(fit, fit.resolved());
    if (fit.has("models")) {
      readModels(fit.get("models"), grid, ofCultures);
    } else {
      models.put(FitModel.UNNAMED, build(grid, List.of(ofCultures)));
    }
    boolean layered = fit.has("models") || fit.has(CULTURES);
    top.job.resolve(
        "grid", layered ? grid.resolved() : grid.withDetectionOfStart().resolvedInFull(false));
    columns = all().flatMap(own -> own.grid().columns.stream()).distinct().toList();
  }

  private GridLayer layer(Node block) {
    return new GridReader(top, null).read(block);
  }

  private void readModels(Node all, GridLayer grid, Map<String, GridLayer> ofCultures) {
    if (all.keys().isEmpty() || all.keys().size() > MOST_MODELS || all.has("")) {
      throw all.fault("needs 1 to %d named blocks, such as neutral { s_y = 1 }.", MOST_MODELS);
    }
    Map<String, Object> resolved = fit.resolve("models", new TreeMap<>());
    for (String key : all.keys()) {
      GridLayer model = layer(all.get(key).with(CULTURES, null));
      Map<String, Object> written = model.resolved();
      Map<String, GridLayer> own = readCultures(all.get(key), written);
      resolved.put(all.spelling(key), written);
      models.put(all.spelling(key), build(model.over(grid), List.of(ofCultures, own)));
    }
  }

  /** The blocks that the fit or a model has for cultures, by their keys. */
  private Map<String, GridLayer> readCultures(Node owner, Map<String, Object> resolvedOwner) {
    Node all = owner.block(CULTURES);
    Map<String, GridLayer> layers = new HashMap<>();
    Map<String, Object> resolved = new TreeMap<>();
    for (String key : all.keys()) {
      Node block = all.get(key);
      if (key.isEmpty() || !cultureKeys.contains(key)) {
        throw block.fault(
            "has no sample. Add culture = %s to a block of fit.data, or remove this block.",
            Words.shorten(all.spelling(key)));
      }
      GridLayer layer = layer(block);
      layers.put(key, layer);
      resolved.put(all.spelling(key), layer.resolved());
    }
    if (owner.has(CULTURES)) {
      resolvedOwner.put(CULTURES, resolved);
    }
    return layers;
  }

  private List<Culture> build(GridLayer shared, List<Map<String, GridLayer>> overrides) {
    List<Culture> built = new ArrayList<>();
    Grid plain = null;
    for (String name : cultures) {
      List<GridLayer> layers =
          overrides.stream()
              .map(own -> own.get(Words.fold(name)))
              .filter(Objects::nonNull)
              .toList();
      GridLayer merged = shared;
      for (GridLayer layer : layers) {
        merged = layer.over(merged);
      }
      Grid grid = layers.isEmpty() && plain != null ? plain : grid(merged);
      plain = layers.isEmpty() ? grid : plain;
      List<Setting> own =
          grid.columns.stream()
              .filter(column -> layers.stream().anyMatch(layer -> layer.sets(column)))
              .toList();
      built.add(new Culture(name, grid, merged.priors(), own));
    }
    return built;
  }

  private Grid grid(GridLayer whole) {
    return new Grid(top, List.of(new BlockBuilder(top, whole.withDetectionOfStart()).build(null)));
  }

  /** A prior that no culture sets itself is one parameter for all that have it. */
  List<FitModel> models(List<Prior> errors) {
    List<FitModel> all = new ArrayList<>();
    models.forEach(
        (name, ofModel) -> {
          Map<Prior, Integer> places = new LinkedHashMap<>();
          List<PriorSpace.Culture> spaces = new ArrayList<>();
          for (Culture culture : ofModel) {
            List<Integer> own =
                culture.priors().stream()
                    .map(prior -> prior.named(culture.nameOf(prior.setting())))
                    .map(prior -> places.computeIfAbsent(prior, added -> places.size()))
                    .toList();
            spaces.add(new PriorSpace.Culture(culture.grid().blocks.get(0), own));
          }
          List<Prior> priors = Keys.join(places.keySet(), errors);
          all.add(new FitModel(name, new PriorSpace(priors, List.copyOf(spaces))));
        });
    return List.copyOf(all);
  }

  private Stream<Culture> all() {
    return models.values().stream().flatMap(List::stream);
  }

  List<GridBlock> blocks() {
    return all().flatMap(own -> own.grid().blocks.stream()).distinct().toList();
  }

  /** Those that cultures share, then each culture's own. */
  List<FitColumn> posteriorColumns() {
    Set<FitColumn> all = new LinkedHashSet<>();
    for (Setting column : columns) {
      if (Setting.leading(top.types).contains(column)
          || all()
              .anyMatch(
                  own -> own.grid().columns.contains(column) && !own.own().contains(column))) {
        List<Integer> sources = models.values().stream().map(own -> source(own, column)).toList();
        all.add(new FitColumn(column.name(), column, sources));
      }
    }
    for (List<Culture> ofModel : models.values()) {
      for (int index = 0; index < ofModel.size(); index++) {
        Culture culture = ofModel.get(index);
        List<Integer> sources = Collections.nCopies(models.size(), index);
        culture
            .ownColumns()
            .forEach(own -> all.add(new FitColumn(culture.nameOf(own), own, sources)));
      }
    }
    Set<String> names = new HashSet<>();
    for (FitColumn column : all) {
      if (!names.add(column.name().toLowerCase(Locale.ROOT))) {
        throw fit.fault("would have two parameters called %s. Rename the culture.", column.name());
      }
    }
    return List.copyOf(all);
  }

  /** Of the cultures that leave a key as it is, the one that changes least, as a tie may follow. */
  private static int source(List<Culture> ofModel, Setting column) {
    return ofModel.stream()
        .filter(culture -> !culture.own().contains(column))
        .min(
            Comparator.comparing((Culture culture) -> !culture.grid().columns.contains(column))
                .thenComparingInt(culture -> culture.ownColumns().size()))
        .map(ofModel::indexOf)
        .orElse(-1);
  }

  /** The most cells that each culture starts with, under any model. */
  Map<String, Long> largestStarts() {
    return all()
        .collect(Collectors.toMap(Culture::name, own -> own.grid().largestStart, Math::max));
  }
}
