package ecdnasweep.input.job;

import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code types}, whose names become keys, columns and subpopulations. */
final class TypesReader {
  private static final Pattern NAME = Pattern.compile(Types.NAME);

  /** Columns beside which a type has one of its own name. */
  private static final List<String> COLUMNS =
      List.of("point", "arm", "sample", "draw", "model", "realisation", "cell", "frequency");

  /** Further keys, and words of a formula. */
  private static final List<String> WORDS = List.of("let", "cultures", "max", "sum", "product");

  private TypesReader() {}

  static Types read(@Nullable Node node) {
    if (node == null) {
      return Types.PAPER;
    }
    if (node.isBlock() || node.items().isEmpty() || node.items().size() > Limits.TYPES) {
      throw node.mustBe("a list of one to six names, such as [myc, fgfr2]", "");
    }
    List<String> names = new ArrayList<>();
    for (Node item : node.items()) {
      String name = Words.fold(item.text());
      if (!NAME.matcher(name).matches()) {
        throw item.fault(
            "has the name %s. Write a letter, then up to 31 letters, digits or underscores.",
            Words.quote(item.text()));
      }
      if (names.contains(name)) {
        throw item.fault("has the name %s twice. Give each type its own.", name);
      }
      names.add(name);
    }
    Types types = Types.of(names);
    if (!types.isPaper()) {
      requireNoClash(node, types);
    }
    return types;
  }

  private static void requireNoClash(Node node, Types types) {
    Set<String> taken = new HashSet<>(Keys.join(COLUMNS, WORDS));
    taken.addAll(Keys.join(Keys.TOP, Keys.GRID));
    taken.addAll(Keys.join(SamplesReader.KEYS, FitDataReader.MEASUREMENT));
    taken.addAll(CountsReader.KEYS);
    Stream.of(Subpopulation.FREE, Subpopulation.MIX, Subpopulation.POSITIVE, Subpopulation.ALL)
        .forEach(cells -> taken.add(cells.label()));
    List<String> made = new ArrayList<>(types.names());
    types.parameters().forEach(parameter -> made.add(parameter.key().replace('.', '_')));
    Measures.of(types).all().stream()
        .filter(measure -> measure.type() >= 0)
        .forEach(measure -> made.add(measure.label()));
    Set<String> seen = new HashSet<>();
    for (String name : made) {
      boolean reserved = taken.contains(name) || name.matches("phase_?\\d.*");
      if (!seen.add(name) || (reserved && types.names().contains(name))) {
        throw node.fault(
            "makes the name %s, which a key, a column or a subpopulation has already. Rename that type.",
            name);
      }
    }
  }
}
