package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the names of subpopulations, and of their statistics. */
final class SubpopulationReader {
  private SubpopulationReader() {}

  /**
   * That of a block's {@code statistic} and {@code subpopulation}, which is all cells by default.
   *
   * @param denial what a message says of any other statistic, with %s for the cells
   */
  static Measure measure(Node block, Types types, List<Measure> known, String denial) {
    Subpopulation cells =
        block.has("subpopulation") ? one(block.get("subpopulation"), types) : Subpopulation.ALL;
    List<Measure> own = known.stream().filter(any -> any.subpopulation().equals(cells)).toList();
    return block
        .get("statistic")
        .oneOf(own, Measure::label, denial.formatted(cells.label()), "statistics");
  }

  /** A combination may name its types in any order. With two types, theirs is {@code mix}. */
  static Subpopulation one(Node node, Types types) {
    Set<String> parts =
        Stream.of(node.text().split("\\+", -1)).map(Words::fold).collect(Collectors.toSet());
    if (types.count() == 2 && parts.equals(Set.copyOf(types.names()))) {
      return Subpopulation.MIX;
    }
    List<Subpopulation> known = Subpopulation.of(types);
    for (Subpopulation cells : known) {
      if (Set.of(cells.label().split("\\+", -1)).equals(parts)) {
        return cells;
      }
    }
    return node.oneOf(known, Subpopulation::label, "is no subpopulation", "subpopulations");
  }
}
