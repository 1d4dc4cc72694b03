package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the names of subpopulations. */
final class SubpopulationReader {
  private SubpopulationReader() {}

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
