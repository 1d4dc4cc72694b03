package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** The key {@code block}, which picks among stacked blocks, or else among groups of columns. */
final class BlockChoice {
  private BlockChoice() {}

  static List<TableBlock> of(List<TableBlock> all, @Nullable Node key) {
    Set<TableBlock> stacked = new LinkedHashSet<>();
    Map<String, Node> groups = new LinkedHashMap<>();
    for (Node value : key == null ? List.<Node>of() : key.items()) {
      List<TableBlock> named = titled(all, value.text());
      stacked.addAll(named);
      if (named.isEmpty()) {
        groups.put(Words.fold(value.text()), value);
      }
    }
    if (stacked.isEmpty() && all.size() > 1) {
      throw severalBlocks(all);
    }
    List<TableBlock> chosen = new ArrayList<>();
    for (TableBlock block : stacked.isEmpty() ? all : stacked) {
      groups.values().forEach(value -> chosen.add(under(all, block, value)));
      if (groups.isEmpty()) {
        chosen.add(block);
      }
    }
    return chosen;
  }

  /** By their title, or else by their number. */
  private static List<TableBlock> titled(List<TableBlock> all, String name) {
    List<TableBlock> named = all.stream().filter(b -> Headings.answers(b.title(), name)).toList();
    if (all.size() == 1) {
      return all.get(0).find(name).isEmpty() ? named : List.of();
    }
    int number = NumberUtils.toInt(name);
    return named.isEmpty() && number > 0 && number <= all.size()
        ? List.of(all.get(number - 1))
        : named;
  }

  private static TableBlock under(List<TableBlock> all, TableBlock block, Node value) {
    if (!block.find(value.text()).isEmpty()) {
      return block.under(value.text());
    }
    Set<String> known = new LinkedHashSet<>(all.stream().map(TableBlock::title).toList());
    block.headings().levels().forEach(own -> known.add(own.size() > 1 ? own.get(0) : ""));
    known.remove("");
    throw value.fault(
        "is %s, which %s does not have. %s",
        Words.quote(value.text()),
        block.sheet().file(),
        known.isEmpty()
            ? "It has one block: remove the key."
            : "The blocks are " + Words.list(known) + ".");
  }

  private static BadInputException severalBlocks(List<TableBlock> all) {
    Spreadsheet sheet = all.get(0).sheet();
    List<String> names = new ArrayList<>();
    List<String> places = new ArrayList<>();
    for (TableBlock block : all) {
      String name = block.title().isEmpty() ? "" + (names.size() + 1) : Words.quote(block.title());
      names.add(name);
      places.add(name + " from " + sheet.describe(block.rows().stream().limit(1)));
    }
    return sheet
        .place(all.get(1).rows().nextSetBit(0))
        .fault(
            "the file has %d blocks: %s. Beside file, choose one with block = %s, or pool several with block = [%3$s, %4$s].",
            all.size(), Words.list(places), names.get(0), names.get(1));
  }
}
