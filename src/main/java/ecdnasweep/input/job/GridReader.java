package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.DesignMethod;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of a sweep's grid, or one block of a fit, in which a key has one value. */
final class GridReader {
  private static final int DESIGN_POINTS = 1024;

  /** In all rows of a design together: 240 MB. */
  private static final long MOST_VALUES = 30_000_000;

  /** The key {@code design}, which spreads rows over the spans of each block. */
  record Design(DesignMethod method, int points, Node node) {}

  private final TopLevelReader top;
  private final @Nullable Design design;
  private final boolean fit;
  private final StartReader starts;
  private long earlierPoints;

  GridReader(TopLevelReader top, @Nullable Design design) {
    this.top = top;
    this.design = design;
    fit = top.job.has("fit");
    starts = new StartReader(top.types, top.notes);
  }

  /** Reads {@code design}, and {@code grid}: one block, or a list of them. */
  static Grid ofSweep(TopLevelReader top) {
    Node grid = top.job.block("grid");
    if (grid.items().isEmpty()) {
      throw grid.mustBe("a block in braces, or a list of them", "");
    }
    GridReader reader = new GridReader(top, top.job.has("design") ? design(top.job) : null);
    List<GridBlock> blocks = new ArrayList<>();
    List<Object> resolved = new ArrayList<>();
    for (Node node : grid.items()) {
      GridLayer layer = reader.read(node);
      blocks.add(reader.build(layer));
      resolved.add(layer.resolvedInFull(top.posterior != null));
    }
    if (blocks.stream().allMatch(block -> block.method() == null)) {
      top.job.refuse(
          "design",
          "has nothing to spread. Give some keys of grid a span, such as s_y = { uniform = [1, 3] }.");
    }
    top.job.resolve("grid", resolved.size() == 1 ? resolved.get(0) : resolved);
    return new Grid(top, blocks);
  }

  private static Design design(Section job) {
    job.get("design").requireBlock("a block such as { method = sobol, points = 1024 }");
    Section block = job.section("design", List.of("method", "points"));
    DesignMethod method = block.choice("method", DesignMethod.SOBOL);
    int fewest = method == DesignMethod.SENSITIVITY ? 8 : 1;
    return new Design(method, block.whole("points", fewest, Limits.POINTS, DESIGN_POINTS), block);
  }

  GridLayer read(Node block) {
    SortedMap<Setting, Node> typed = new GridKeys(top.types).settings(block);
    GridLayer layer =
        new GridLayer(top.types, block, new TreeMap<>(GridKeys.ORDER), new HashMap<>());
    block.keys().forEach(key -> layer.outerKeys().put(key, block.get(key)));
    PointsFile.read(block, typed.keySet(), top).forEach((key, value) -> add(layer, key, value));
    typed.forEach((setting, node) -> add(layer, setting, value(node, setting)));
    Node start = block.find("start");
    // Its block may also just say how a lower layer's start was counted.
    if (start != null && !(start.isBlock() && start.keys().equals(List.of("detection")))) {
      for (Map.Entry<Setting, GridValue> own : layer.values().entrySet()) {
        if (GridLayer.isFounder(own.getKey())) {
          Node copies = own.getValue().node();
          throw copies.fault("cannot go with start. Keep one; --set start=null removes that.");
        }
      }
      add(layer, Setting.START, starts.read(start));
    }
    checkSize(layer, block);
    return layer;
  }

  private GridValue value(Node node, Setting setting) {
    if (!fit && node.has(ListedRows.KEY)) {
      return ListedRows.read(node, setting);
    }
    boolean isPrior =
        fit ? node.isBlock() && !node.has("from") : design != null && PriorReader.isPrior(node);
    if (isPrior && setting.type() != ValueType.TEXT) {
      Prior prior = PriorReader.read(node, setting);
      return new GridValue(node, List.of(prior), false, PriorReader.resolved(prior));
    }
    return AxisReader.read(node, setting);
  }

  private void add(GridLayer layer, Setting setting, GridValue value) {
    Node node = value.node();
    int count = value.terms().size();
    if (fit && count > 1) {
      throw node.fault("takes one value in a fit, or a prior such as { uniform = [1, 3] }.");
    }
    if (value.byRow()) {
      top.job.refuse("design", "cannot go with a file of points. Keep one of the two.");
      int before = listedRows(layer).orElse(count);
      if (count != before) {
        throw node.fault(
            "has %s, where the keys before it have %d.", Words.count(count, "row"), before);
      }
    }
    layer.values().put(setting, value);
    layer.outerKeys().computeIfAbsent(Keys.firstPart(setting.key()), layer.block()::block);
    // Key by key, so that the values of a huge grid never fill the memory.
    checkSize(layer, node);
  }

  private static OptionalInt listedRows(GridLayer layer) {
    return layer.values().values().stream()
        .filter(GridValue::byRow)
        .mapToInt(value -> value.terms().size())
        .findFirst();
  }

  private void checkSize(GridLayer layer, Node cause) {
    int spans = layer.priors().size();
    long points =
        design == null || spans == 0
            ? listedRows(layer).orElse(1)
            : design.method().rows(design.points(), spans);
    if (design != null && points * spans > MOST_VALUES) {
      throw design.node().fault("has more than %,d values. Use fewer points or keys.", MOST_VALUES);
    }
    for (GridValue value : layer.values().values()) {
      points *= value.byRow() ? 1 : value.terms().size();
    }
    if (earlierPoints + points > Limits.POINTS) {
      throw cause
          .place()
          .fault(
              "this takes the grid to %,d points or more, past the limit of %,d points. Use fewer values, tie parameters, or split the job.",
              earlierPoints + points, Limits.POINTS);
    }
  }

  /** Of a sweep. */
  private GridBlock build(GridLayer layer) {
    DesignMethod method = null;
    if (design != null && !layer.priors().isEmpty()) {
      method = design.method();
      spread(layer, method.shares(design.points(), layer.priors().size()));
    }
    GridBlock block = new BlockBuilder(top, layer).build(method);
    earlierPoints += block.size();
    if (!block.keysOfRows().isEmpty()) {
      top.notes.add(block.place().atLine(0).say(describe(block)));
    }
    return block;
  }

  /** Gives each span its value at each row's share. */
  private static void spread(GridLayer layer, double[][] shares) {
    List<Prior> spans = layer.priors();
    for (int i = 0; i < shares.length; i++) {
      Prior span = spans.get(i);
      double[] values = shares[i];
      Arrays.setAll(values, row -> span.quantile(values[row]));
      List<Term> rows = new Axis.Constants(values);
      layer
          .values()
          .computeIfPresent(
              span.setting(), (key, own) -> new GridValue(own.node(), rows, true, own.resolved()));
    }
  }

  /** Such as "the design has 1,024 rows over p_y, s_y." */
  private static String describe(GridBlock block) {
    List<String> keys = block.keysOfRows().stream().map(Setting::key).toList();
    String rows = Words.count(block.rows(), "row");
    if (block.method() == DesignMethod.SENSITIVITY) {
      rows += " (" + (keys.size() + 2) + " for each of its points)";
    }
    String crossed =
        ", crossed with " + Numbers.whole(block.combinations()) + " combinations of the lists";
    return "the %s has %s over %s%s."
        .formatted(
            block.method() == null ? "list of points" : "design",
            rows,
            Words.list(keys),
            block.combinations() > 1 ? crossed : "");
  }
}
