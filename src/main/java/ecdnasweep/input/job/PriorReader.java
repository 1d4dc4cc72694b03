package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Range;
import ecdnasweep.model.Setting;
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
    if (numbers.items().size() != 2) {
      throw numbers.fault(
          "needs two numbers: [low, high]; for normal, [mean, sd]; for log_normal, [median, sd of the log].");
    }
    Range own = setting.parameter().range();
    boolean flat = shape == Prior.Shape.UNIFORM || shape == Prior.Shape.LOG_UNIFORM;
    double first = numbers.items().get(0).number(flat ? own : centres(own, shape));
    double second = numbers.items().get(1).number(flat ? own : DEVIATION);
    if (flat && first >= second) {
      throw numbers.fault("needs [low, high] with low < high. To fix a value, write just that.");
    }
    if (shape == Prior.Shape.LOG_UNIFORM && first <= 0) {
      throw numbers.fault(
          "cannot begin at 0 on a log scale, nor below. Begin above 0, or use uniform.");
    }
    return new Prior(setting.name(), setting, shape, first, second);
  }

  /** Where the mean or the median may lie. It need not be whole. */
  private static Range centres(Range own, Prior.Shape shape) {
    boolean positive = shape == Prior.Shape.LOG_NORMAL && own.low() <= 0;
    return new Range(positive ? 0 : own.low(), !positive, own.high(), false);
  }

  static Object resolved(Prior prior) {
    return Map.of(prior.shape().key(), List.of(prior.first(), prior.second()));
  }
}
