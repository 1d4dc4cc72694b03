package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.Headings;
import ecdnasweep.input.table.Spreadsheet;
import ecdnasweep.input.table.TableBlock;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The key {@code block}, which picks among stacked blocks, or else among groups of columns. */
final class BlockChoice {
  private BlockChoice() {}

  static List<TableBlock> of(List<TableBlock> all, @Nullable Node key) {
    List<Node> values = key == null ? List.of() : key.items();
    List<TableBlock> stacked =
        values.stream().flatMap(value -> titled(all, value.text())).distinct().toList();
    Map<String, Node> groups = new LinkedHashMap<>();
    values.stream()
        .filter(value -> titled(all, value.text()).findAny().isEmpty())
        .forEach(value -> groups.put(Words.fold(value.text()), value));
    if (stacked.isEmpty() && all.size() > 1) {
      throw severalBlocks(all);
    }
    return (stacked.isEmpty() ? all : stacked)
        .stream()
            .flatMap(
                block ->
                    groups.isEmpty()
                        ? Stream.of(block)
                        : groups.values().stream().map(value -> under(all, block, value)))
            .toList();
  }

  private static Stream<TableBlock> titled(List<TableBlock> all, String name) {
    List<TableBlock> named = all.stream().filter(b -> Headings.answers(b.title(), name)).toList();
    if (all.size() == 1) {
      return named.stream().filter(block -> block.headings().find(name).length == 0);
    }
    return named.isEmpty()
        ? IntStream.range(0, all.size())
            .filter(i -> Headings.answers("" + (i + 1), name))
            .mapToObj(all::get)
        : named.stream();
  }

  private static TableBlock under(List<TableBlock> all, TableBlock block, Node value) {
    Headings headings = block.headings();
    if (headings.find(value.text()).length == 0) {
      List<String> known =
          Stream.concat(
                  all.stream().map(TableBlock::title),
                  headings.levels().stream().filter(own -> own.size() > 1).map(own -> own.get(0)))
              .filter(title -> !title.isEmpty())
              .distinct()
              .toList();
      throw value.fault(
          "is %s, which %s does not have. %s",
          Words.quote(value.text()),
          block.sheet().source().source(),
          known.isEmpty()
              ? "It has one block: remove the key."
              : "The blocks are " + Words.list(known) + ".");
    }
    return new TableBlock(block.sheet(), block.title(), headings.under(value.text()), block.rows());
  }

  private static BadInputException severalBlocks(List<TableBlock> all) {
    Spreadsheet sheet = all.get(0).sheet();
    List<String> names =
        IntStream.range(0, all.size())
            .mapToObj(
                i -> all.get(i).title().isEmpty() ? "" + (i + 1) : Words.quote(all.get(i).title()))
            .toList();
    List<String> places =
        IntStream.range(0, all.size())
            .mapToObj(
                i -> names.get(i) + " from " + sheet.describe(all.get(i).rows().stream().limit(1)))
            .toList();
    return sheet
        .place(all.get(1).rows().nextSetBit(0))
        .fault(
            "the file has %d blocks: %s. Beside file, choose one with block = %s, or pool several with block = [%3$s, %4$s].",
            all.size(), Words.list(places), names.get(0), names.get(1));
  }
}
