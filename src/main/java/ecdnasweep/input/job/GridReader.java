package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.DesignRows;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of a sweep's grid, or one block of a fit, in which a key has one value. */
final class GridReader {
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
    Design design = Design.read(top.job);
    GridReader reader = new GridReader(top, design);
    List<GridBlock> blocks = new ArrayList<>();
    List<Object> resolved = new ArrayList<>();
    for (Node node : grid.items()) {
      GridLayer layer = reader.read(node);
      DesignRows rows = reader.rows(layer);
      GridBlock block = new BlockBuilder(top, layer).build(rows);
      reader.earlierPoints += block.size();
      blocks.add(block);
      resolved.add(layer.resolvedInFull(top.posterior != null));
      if (rows != null) {
        top.notes.add(node.place().atLine(0).say(Design.describe(rows, block.combinations())));
      }
    }
    if (design != null && blocks.stream().allMatch(block -> block.rows() == null)) {
      throw design
          .node()
          .fault(
              "has nothing to spread. Give some keys of grid a span, such as s_y = { uniform = [1, 3] }.");
    }
    top.job.resolve("grid", resolved.size() == 1 ? resolved.get(0) : resolved);
    return new Grid(top, blocks);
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
      add(layer, new Setting(1, top.types.parameter(ParameterKind.FOUNDER)), starts.read(start));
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
      return new GridValue(node, List.of(), prior, null, PriorReader.resolved(prior));
    }
    return AxisReader.read(node, setting);
  }

  private void add(GridLayer layer, Setting setting, GridValue value) {
    Node node = value.node();
    if (fit && value.terms().size() > 1) {
      throw node.fault("takes one value in a fit, or a prior such as { uniform = [1, 3] }.");
    }
    DesignColumn rows = value.rows();
    if (rows != null && design != null) {
      throw design.node().fault("cannot go with a file of points. Keep one of the two.");
    }
    if (rows != null && !layer.listedRows().isEmpty() && rows.size() != rowCount(layer)) {
      throw node.fault(
          "has %s, where the keys before it have %d.",
          Words.count(rows.size(), "row"), rowCount(layer));
    }
    layer.values().put(setting, value);
    layer.outerKeys().computeIfAbsent(Keys.firstPart(setting.key()), layer.block()::block);
    // Key by key, so that the values of a huge grid never fill the memory.
    checkSize(layer, node);
  }

  private void checkSize(GridLayer layer, Node cause) {
    long points = rowCount(layer);
    for (GridValue value : layer.values().values()) {
      points *= Math.max(1, value.terms().size());
    }
    if (earlierPoints + points > Limits.POINTS) {
      throw cause
          .place()
          .fault(
              "this takes the grid to %s or more, past the limit of %s. Use fewer values, tie parameters, or split the job.",
              Words.count(earlierPoints + points, "point"), Words.count(Limits.POINTS, "point"));
    }
  }

  /** Of the design or the list of points; 1 if there is neither. */
  private long rowCount(GridLayer layer) {
    if (design != null && !layer.priors().isEmpty()) {
      return design.count(layer.priors());
    }
    return layer.listedRows().isEmpty() ? 1 : layer.listedRows().get(0).size();
  }

  private @Nullable DesignRows rows(GridLayer layer) {
    if (design != null && !layer.priors().isEmpty()) {
      return design.rows(layer.priors());
    }
    return layer.listedRows().isEmpty() ? null : new DesignRows(null, layer.listedRows());
  }
}
