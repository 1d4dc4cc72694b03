package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.WholeRange;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Range;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/** Reads a block that names a counts file, or that holds the counts itself. */
public final class CountsReader {
  private static final List<String> INLINE_KEYS = List.of("name", "counts", "counted");

  /** The keys of the block. It also has one for each type, so no type may have these names. */
  public static final List<String> KEYS =
      ListUtils.union(
          DataFile.KEYS,
          List.of("counts", "counted", "all", "cells", "keep", "probe", "id", "copies", "sum"));

  private CountsReader() {}

  /** The cells of a start. Adds to {@code notes} an account of what was read. */
  public static Counts read(Node block, Types types, Set<String> notes) {
    block.requireBlock("a block such as { file = \"counts.csv\" }");
    block.allow(ListUtils.union(types.names(), KEYS));
    block.refuse("by", "parts the data of a fit. Choose a start's rows with where.");
    if (types.count() > 1) {
      block.refuse("all", "is for the data of a fit. A start needs each type's own copies.");
    }
    return isInline(block, types)
        ? inline(block, types, false)
        : new CountsFile(block, block.get("file").file(), types, false).read(notes).get(0).data();
  }

  /** The cells of a fit's samples. The block may have further keys. */
  public static Parts<Counts> samples(Node block, Types types, Set<String> notes) {
    return isInline(block, types)
        ? Parts.of(inline(block, types, true))
        : Parts.read(
            block, notes, (file, told) -> new CountsFile(block, file, types, true).read(told));
  }

  private static boolean isInline(Node block, Types types) {
    if (block.either("file", "counts").equals("counts")) {
      List<String> ofFile = ListUtils.removeAll(ListUtils.union(KEYS, types.names()), INLINE_KEYS);
      ofFile.forEach(key -> block.refuse(key, "goes with file, not with counts. Remove it."));
      return true;
    }
    block.refuse("counted", "goes with counts. With file, give each counted type a key.");
    if (!block.has("id")) {
      String why = "needs id = COLUMN, for the column that names the cell.";
      List.of("probe", "sum").forEach(key -> block.refuse(key, why));
    }
    if (!block.has("probe")) {
      block.refuse(
          "copies",
          "goes with probe. To name the column of copies, write " + types.name(0) + " = COLUMN.");
    }
    if (block.has("id")
        && (block.get("id").items().isEmpty()
            || block.has("cells")
            || (block.has("probe") && types.names().stream().noneMatch(block::has)))) {
      String probes = "With probe, name one for each type, as " + types.name(0) + " = MYC.";
      throw block.get("id").fault("needs a column, and no key cells. " + probes);
    }
    if (block.has("all")) {
      String why = "cannot go with all, which counts the types together. Keep one.";
      types.names().forEach(key -> block.refuse(key, why));
    }
    return false;
  }

  private static Counts inline(Node block, Types types, boolean inFit) {
    List<Node> rows = block.get("counts").items();
    int width = rows.isEmpty() ? 2 : rows.get(0).items().size();
    CountsBuilder cells = new CountsBuilder(types);
    for (Node row : rows) {
      List<Node> numbers = row.items();
      if (numbers.size() != width || (width != 2 && width != types.count() + 1)) {
        throw row.fault(
            "needs rows that are all [copies, cells] or all [%s, cells].",
            Words.list(types.names()));
      }
      int[] copies = new int[types.count()];
      for (int type = 0; type < width - 1; type++) {
        Node count = numbers.get(type);
        WholeRange range = inFit && count.isText() ? WholeRange.parse(count.raw()) : null;
        copies[type] =
            range == null
                ? count.whole(0, Limits.FOUNDER_COPIES)
                : cells.bin(type, range, why -> row.place().fault(why));
      }
      long count = (long) numbers.get(width - 1).number(new Range(0, true, Limits.CELLS, true));
      cells.add(copies, count, why -> row.place().fault(why));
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
