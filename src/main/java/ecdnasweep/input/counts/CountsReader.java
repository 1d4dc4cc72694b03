package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Range;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a block that names a counts file, or that holds the counts itself. */
public final class CountsReader {
  /** The keys of the block. It also has one for each type, so no type may have these names. */
  public static final List<String> KEYS =
      List.of(
          "file",
          "counts",
          "counted",
          "name",
          "cells",
          "where",
          "decimal",
          "sheet",
          "block",
          "header",
          "transpose",
          "skip",
          "keep",
          "probe",
          "id",
          "copies");

  private CountsReader() {}

  /** Adds to {@code notes} an account of what was read. */
  public static Counts read(Node block, Types types, Set<String> notes) {
    if (!block.isBlock()) {
      throw block.mustBe("a block such as { file = \"counts.csv\" }", "");
    }
    block.allow(Stream.concat(types.names().stream(), KEYS.stream()).toList());
    if (block.either("file", "counts").equals("counts")) {
      return inline(block, types);
    }
    if (block.has("counted")) {
      throw block
          .get("counted")
          .fault("goes with counts. With file, give each counted type a key.");
    }
    return new CountsFile(block, types).read(notes);
  }

  private static Counts inline(Node block, Types types) {
    block.allow(List.of("name", "counts", "counted"));
    List<Node> rows = block.get("counts").items();
    int width = rows.isEmpty() ? 2 : rows.get(0).items().size();
    CountsBuilder cells = new CountsBuilder(types);
    for (Node row : rows) {
      List<Node> numbers = row.items();
      if (numbers.size() != width || (width != 2 && width != types.count() + 1)) {
        throw row.fault(
            "needs rows that are all [copies, cells] or all [%s, cells]."
                .formatted(Words.list(types.names())));
      }
      int[] copies = new int[types.count()];
      for (int type = 0; type < width - 1; type++) {
        copies[type] = numbers.get(type).whole(0, Limits.FOUNDER_COPIES);
      }
      long count = (long) numbers.get(width - 1).number(new Range(0, true, Limits.CELLS, true));
      cells.add(copies, count, row::place);
    }
    if (cells.isEmpty()) {
      throw block.get("counts").fault("holds no cells. Add rows of [copies, cells].");
    }
    return cells.build(
        block.has("name") ? block.get("name").text() : "counts",
        counted(block.find("counted"), width - 1));
  }

  /** The types that rows of counts give: all that they have a place for, unless the key says. */
  private static List<Integer> counted(@Nullable Node key, int places) {
    if (key != null
        && (key.items().size() != places || key.items().stream().noneMatch(Node::flag))) {
      throw key.fault("needs true or false for each type in counts, and at least one true.");
    }
    return IntStream.range(0, places)
        .filter(type -> key == null ? places > 1 : key.items().get(type).flag())
        .boxed()
        .toList();
  }
}
