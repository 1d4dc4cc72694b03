package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Map;

/** Reads a prior, such as {@code { uniform = [1, 3] }}. */
final class PriorReader {
  private static final List<String> KEYS = List.of("uniform", "log_uniform");

  private PriorReader() {}

  static boolean isPrior(Node node) {
    return node.isBlock()
        && node.keys().stream().anyMatch(key -> Words.nearest(key, KEYS).isPresent());
  }

  static Prior read(Node node, Setting setting) {
    node.allow(KEYS);
    String kind = node.either("uniform", "log_uniform");
    Node bounds = node.get(kind);
    if (bounds.items().size() != 2) {
      throw bounds.fault("needs two numbers, [low, high].");
    }
    double low = bounds.items().get(0).number(setting.parameter().range());
    double high = bounds.items().get(1).number(setting.parameter().range());
    boolean log = kind.equals("log_uniform");
    if (low >= high) {
      throw bounds.fault("needs [low, high] with low < high. To fix a value, write just that.");
    }
    if (log && low == 0) {
      throw bounds.fault("cannot begin at 0 on a log scale. Begin above 0, or use uniform.");
    }
    return new Prior(setting, log, low, high);
  }

  static Object resolved(Prior prior) {
    return Map.of(prior.log() ? "log_uniform" : "uniform", List.of(prior.low(), prior.high()));
  }
}
