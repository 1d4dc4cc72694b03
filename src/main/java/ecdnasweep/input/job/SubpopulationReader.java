package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the names of subpopulations, and of their statistics. */
final class SubpopulationReader {
  private SubpopulationReader() {}

  /** That of a block's key {@code subpopulation}, or else all cells. */
  static Subpopulation in(Node block, Types types) {
    return block.has("subpopulation") ? one(block.get("subpopulation"), types) : Subpopulation.ALL;
  }

  /** One that is recorded for these cells. */
  static String statistic(Node node, Subpopulation cells, Types types, Recording recording) {
    List<String> known =
        Measures.of(types).recordedBy(recording).stream()
            .filter(measure -> measure.subpopulation().equals(cells))
            .map(Measure::label)
            .toList();
    String statistic = Words.fold(node.text());
    if (!known.contains(statistic)) {
      throw node.fault(
          "is %s, which is not recorded for %s cells. %s"
              .formatted(
                  Words.quote(statistic),
                  cells.label(),
                  Words.suggest(statistic, known, "statistics")));
    }
    return statistic;
  }

  /** A combination may name its types in any order. With two types, theirs is {@code mix}. */
  static Subpopulation one(Node node, Types types) {
    Set<String> parts =
        Stream.of(node.text().split("\\+", -1)).map(Words::fold).collect(Collectors.toSet());
    if (types.count() == 2 && parts.equals(Set.copyOf(types.names()))) {
      return Subpopulation.MIX;
    }
    List<Subpopulation> known = Subpopulation.of(types);
    return known.stream()
        .filter(cells -> Set.of(cells.label().split("\\+", -1)).equals(parts))
        .findFirst()
        .orElseThrow(
            () ->
                node.fault(
                    "is %s, which is no subpopulation. %s"
                        .formatted(
                            Words.quote(node.text()),
                            Words.suggest(
                                node.text(),
                                known.stream().map(Subpopulation::label).toList(),
                                "subpopulations"))));
  }
}
