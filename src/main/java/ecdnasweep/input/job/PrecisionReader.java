package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Precision;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Range;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code precision}: one block, or a list of them. */
final class PrecisionReader {
  private static final List<String> KEYS =
      List.of("subpopulation", "statistic", "within", "relative");
  private static final Range WITHIN = new Range(0, false, (double) Limits.CELLS, false);
  private static final Range RELATIVE = new Range(0, false, 1, false);

  private PrecisionReader() {}

  static List<Precision> read(TopLevelReader top, Recording recording) {
    Node node = top.job().find("precision");
    if (node == null) {
      return List.of();
    }
    if (node.isText() || node.items().isEmpty()) {
      throw node.mustBe(
          "a block such as { subpopulation = mix, statistic = fraction, within = 0.001 }", "");
    }
    List<Precision> all =
        node.items().stream().map(block -> read(block, top.types(), recording)).distinct().toList();
    top.resolve("precision", all.stream().map(PrecisionReader::resolved).toList());
    return all;
  }

  private static Precision read(Node block, Types types, Recording recording) {
    block.allow(KEYS);
    Subpopulation cells = SubpopulationReader.in(block, types);
    String statistic =
        SubpopulationReader.statistic(block.get("statistic"), cells, types, recording);
    String key = block.either("within", "relative");
    return new Precision(
        cells.label(),
        statistic,
        block.get(key).number(key.equals("within") ? WITHIN : RELATIVE),
        key.equals("relative"));
  }

  private static Map<String, Object> resolved(Precision precision) {
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("subpopulation", precision.subpopulation());
    block.put("statistic", precision.statistic());
    block.put(precision.relative() ? "relative" : "within", precision.width());
    return block;
  }
}
