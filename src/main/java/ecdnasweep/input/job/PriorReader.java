package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Range;
import ecdnasweep.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Reads a prior, such as {@code { uniform = [1, 3] }}. */
final class PriorReader {
  private static final List<String> KEYS =
      Arrays.stream(Prior.Shape.values()).map(Prior.Shape::key).toList();

  /** Beyond this, the prior's own range would be lost in the rounding of its normal law. */
  private static final Range DEVIATION = new Range(0, false, 1e12, false);

  private PriorReader() {}

  static boolean isPrior(Node node) {
    return node.isBlock()
        && node.keys().stream().anyMatch(key -> Words.nearest(key, KEYS).isPresent());
  }

  static Prior read(Node node, Setting setting) {
    node.allow(KEYS);
    List<String> keys = node.keys();
    if (keys.isEmpty()) {
      throw node.fault("needs one of " + Words.list(KEYS) + ". Add one.");
    }
    if (keys.size() > 1) {
      throw node.get(keys.get(1)).fault("cannot go with " + keys.get(0) + ". Keep one of the two.");
    }
    Prior.Shape shape = Prior.Shape.values()[KEYS.indexOf(keys.get(0))];
    Node numbers = node.get(keys.get(0));
    return switch (shape) {
      case UNIFORM, LOG_UNIFORM -> flat(numbers, setting, shape);
      case NORMAL, LOG_NORMAL -> normal(numbers, setting, shape);
    };
  }

  private static Prior flat(Node bounds, Setting setting, Prior.Shape shape) {
    if (bounds.items().size() != 2) {
      throw bounds.fault("needs two numbers, [low, high].");
    }
    double low = bounds.items().get(0).number(setting.parameter().range());
    double high = bounds.items().get(1).number(setting.parameter().range());
    if (low >= high) {
      throw bounds.fault("needs [low, high] with low < high. To fix a value, write just that.");
    }
    if (shape == Prior.Shape.LOG_UNIFORM && low <= 0) {
      throw bounds.fault(
          "cannot begin at 0 on a log scale, nor below. Begin above 0, or use uniform.");
    }
    return new Prior(setting.name(), setting, shape, low, high);
  }

  private static Prior normal(Node numbers, Setting setting, Prior.Shape shape) {
    boolean log = shape == Prior.Shape.LOG_NORMAL;
    if (numbers.items().size() != 2) {
      throw numbers.fault(
          "needs two numbers, " + (log ? "[median, sd of the log]." : "[mean, sd]."));
    }
    Range own = setting.parameter().range();
    Range centres =
        new Range(
            log ? Math.max(0, own.low()) : own.low(), own.low() > 0 || !log, own.high(), false);
    double centre = numbers.items().get(0).number(centres);
    return new Prior(
        setting.name(), setting, shape, centre, numbers.items().get(1).number(DEVIATION));
  }

  static Object resolved(Prior prior) {
    return Map.of(prior.shape().key(), List.of(prior.first(), prior.second()));
  }
}
