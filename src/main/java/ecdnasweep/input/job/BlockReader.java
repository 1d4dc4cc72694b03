package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.AxisReader.Values;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one block of a grid. It takes the keys in a fixed order, so theirs changes nothing. */
final class BlockReader {
  private final TopLevelReader top;
  private final Types types;
  private final GridKeys keys;
  private final StartReader starts;
  private final @Nullable List<Prior> priors;
  private final DesignReader design;
  private final long earlierPoints;
  private final List<Axis> axes = new ArrayList<>();
  private final ResolvedBlock resolved = new ResolvedBlock();
  private long size = 1;

  /** In a fit, the block's priors are added to {@code priors}; in a sweep that is null. */
  BlockReader(
      TopLevelReader top,
      StartReader starts,
      @Nullable List<Prior> priors,
      DesignReader design,
      long earlierPoints) {
    this.design = design;
    this.top = top;
    this.starts = starts;
    this.priors = priors;
    this.earlierPoints = earlierPoints;
    types = top.types();
    keys = new GridKeys(types);
  }

  GridBlock read(Node written) {
    if (priors != null && written.has("file")) {
      throw written
          .get("file")
          .fault("lists the points of a sweep. In a fit, the counts go in fit.data.");
    }
    Node block = PointsFile.expand(written, types);
    int phases = keys.checkBlock(block);
    checkPassage(block.find("passage"));
    // A default that a formula or a fit replaces must not come back as the job's own value.
    boolean hasDefaults =
        !block.has(ParameterKind.DIVISION_FORMULA.key()) && top.posterior() == null;
    List<PointColumn> leading = hasDefaults ? PointColumn.leading(types) : List.of();
    for (Parameter parameter : keys.parametersOf(block)) {
      Setting setting = new Setting(1, parameter);
      if (parameter.kind() == ParameterKind.FOUNDER) {
        if (parameter.type() == 0) {
          start(block);
        }
      } else if (parameter.kind() == ParameterKind.START_DETECTION) {
        startDetection(block, setting);
      } else if (!axis(block, setting) && leading.contains(setting)) {
        resolved.put(setting.key(), parameter.defaultValue());
      }
    }
    for (int phase = 2; phase <= phases; phase++) {
      phase(block.get("phase" + phase), phase);
    }
    grow(1, block.place());
    return new GridBlock(types, axes, phases, design.rows(), top.posterior(), block.place());
  }

  /** A fit takes a counted start to be measured like its samples. */
  private void startDetection(Node block, Setting setting) {
    Node start = block.find("start");
    String detection = ParameterKind.DETECTION.key();
    if (start != null
        && start.isBlock()
        && !axis(block, setting)
        && priors != null
        && block.has(detection)) {
      resolved.put(setting.key(), values(start.replacedBy("grid." + detection), setting));
    }
  }

  Map<String, Object> resolved() {
    return resolved.toMap();
  }

  /** A single founder resolves to the key {@code start}, however it was written. */
  private void start(Node block) {
    Node start = block.find("start");
    Map<String, Object> copies = new LinkedHashMap<>();
    for (int type = 0; type < types.count(); type++) {
      Parameter parameter = types.parameter(ParameterKind.FOUNDER, type);
      Node node = GridKeys.find(block, parameter);
      if (node != null && start != null) {
        throw node.fault("cannot go with start. Keep one; --set start=null removes that.");
      }
      copies.put(
          parameter.key(),
          node == null ? parameter.defaultValue() : values(node, new Setting(1, parameter)));
    }
    if (start != null) {
      resolved.put(
          "start",
          add(start, new Setting(1, types.parameter(ParameterKind.FOUNDER)), starts.read(start)));
    } else if (copies.values().stream().allMatch(Double.class::isInstance)) {
      resolved.put("start", List.copyOf(copies.values()));
    } else {
      copies.forEach(resolved::put);
    }
  }

  private void checkPassage(@Nullable Node passage) {
    if (passage == null) {
      return;
    }
    boolean byCalendar = passage.either("at_cells", "every").equals("every");
    boolean byShare = passage.either("keep", "share").equals("share");
    // Only then does a culture either die out or outgrow every size.
    if (top.stop().clock() != Clock.TIME && !(byCalendar && byShare)) {
      throw passage.fault(
          "needs stop.time in place of stop.cells: a culture that is cut back again and again may never reach a size.");
    }
  }

  private void phase(Node node, int phase) {
    List<ParameterKind> triggers =
        Phase.TRIGGERS.stream().filter(kind -> node.has(kind.key())).toList();
    if (triggers.isEmpty()) {
      throw node.fault(
          "needs at_cells or at_time, or else below_cells or after, to say when it begins. Add one.");
    }
    if (triggers.size() > 1) {
      throw node.get(triggers.get(1).key())
          .fault("cannot go with " + triggers.get(0).key() + ". Keep one of the two.");
    }
    axis(node, new Setting(phase, types.parameter(triggers.get(0))));
    int before = axes.size();
    keys.parametersOf(node).stream()
        .filter(Parameter::isRate)
        .forEach(parameter -> axis(node, new Setting(phase, parameter)));
    if (axes.size() == before) {
      throw node.fault(
          "changes nothing. Give it the parameters that change, such as %s = 1."
              .formatted(types.parameter(ParameterKind.DIVISION).key()));
    }
    axis(node, new Setting(phase, types.parameter(ParameterKind.NAME)));
  }

  /** Reads a key of a block or a phase, and says whether it is set there. */
  private boolean axis(Node block, Setting setting) {
    Node node = GridKeys.find(block, setting.parameter());
    if (node != null) {
      resolved.put(setting.key(), values(node, setting));
    }
    return node != null;
  }

  /** Adds the axis of a key, and returns its resolved form. */
  private Object values(Node node, Setting setting) {
    if (priors != null && node.isBlock() && !node.has("from") && setting.type() != ValueType.TEXT) {
      Prior prior = PriorReader.read(node, setting);
      priors.add(prior);
      return add(
          node,
          setting,
          new Values(List.of(new Term.Drawn(priors.size() - 1)), PriorReader.resolved(prior)));
    }
    Values designed = priors == null ? design.read(node, setting) : null;
    if (designed != null) {
      return add(node, setting, designed);
    }
    Values values = AxisReader.read(node, setting);
    noteSmallRates(node, setting, values.terms());
    return add(node, setting, values);
  }

  private void noteSmallRates(Node node, Setting setting, List<Term> terms) {
    ParameterKind kind = setting.parameter().kind();
    if (setting.phase() > 1
        || (kind != ParameterKind.DIVISION && kind != ParameterKind.MIX_DIVISION)) {
      return;
    }
    DoubleSummaryStatistics rates = new DoubleSummaryStatistics();
    for (Term term : terms) {
      if (term instanceof Term.Constant constant) {
        rates.accept(constant.value());
      }
    }
    if (rates.getMin() <= 0.5 && rates.getMax() <= 1) {
      String rate = Numbers.exact(rates.getMin());
      String meant =
          rate.equals("0") ? "" : rate.startsWith("0.") ? rate.substring(1) : " plus that";
      top.notes()
          .add(
              node.place()
                  .say(
                      "%s = %s is a division rate, and neutral is 1. If you meant 1 + s, write 1%s."
                          .formatted(setting.key(), rate, meant)));
    }
  }

  private Object add(Node node, Setting setting, Values values) {
    if (priors != null && values.terms().size() > 1) {
      throw node.fault("takes one value in a fit, or a prior such as { uniform = [1, 3] }.");
    }
    grow(values.terms().size(), node.place());
    axes.add(new Axis(setting, values.terms(), node.place()));
    return values.resolved();
  }

  private void grow(int factor, Place cause) {
    size *= factor;
    long points = earlierPoints + size * design.count();
    if (points > Limits.POINTS) {
      throw cause.fault(
          "this takes the grid to %s or more, past the limit of %s. Use fewer values, tie parameters, or split the job."
              .formatted(Words.count(points, "point"), Words.count(Limits.POINTS, "point")));
    }
  }
}
