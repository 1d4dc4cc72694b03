package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Types;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a block that names a counts file, or that holds the counts itself. */
public final class CountsReader {
  /** Beside one for each type. */
  public static final List<String> KEYS =
      List.of("file", "cells", "where", "decimal", "name", "counts");

  private CountsReader() {}

  public static Counts read(Node block, Types types, Set<String> notes) {
    if (!block.isBlock()) {
      throw block.mustBe("a block such as { file = \"counts.csv\" }", "");
    }
    block.allow(Stream.concat(KEYS.stream(), types.names().stream()).toList());
    return block.either("file", "counts").equals("file")
        ? new CountsFile(block).read(types, notes)
        : inline(block, types);
  }

  private static Counts inline(Node block, Types types) {
    block.allow(List.of("name", "counts"));
    List<Node> rows = block.get("counts").items();
    int width = rows.isEmpty() ? 0 : rows.get(0).items().size();
    CountsBuilder tally = new CountsBuilder();
    for (Node row : rows) {
      List<Node> numbers = row.items();
      if (numbers.size() != width || width < 2 || width > 3) {
        throw row.fault("needs rows that are all [copies, cells] or all [yellow, red, cells].");
      }
      tally.add(
          numbers.get(0).whole(0, Limits.FOUNDER_COPIES),
          width == 3 ? numbers.get(1).whole(0, Limits.FOUNDER_COPIES) : 0,
          numbers.get(width - 1).whole(0, Limits.INDIVIDUAL_CELLS),
          row.place());
    }
    if (tally.isEmpty()) {
      throw block.get("counts").fault("holds no cells. Add rows of [copies, cells].");
    }
    return new Counts(
        block.has("name") ? block.get("name").text() : "counts",
        width == 3 ? 3 : 1,
        tally.groups(types));
  }
}
