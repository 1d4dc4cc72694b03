package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.Keys;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Limits;
import java.util.List;
import java.util.Set;

/** Reads a block that names a counts file, or that holds the counts itself. */
public final class CountsReader {
  private CountsReader() {}

  public static Counts read(Node block, Set<String> notes) {
    if (!block.isBlock()) {
      throw block.mustBe("a block such as { file = \"counts.csv\" }", "");
    }
    block.allow(Keys.COUNTS);
    return block.either("file", "counts").equals("file")
        ? new CountsFile(block).read(notes)
        : inline(block);
  }

  private static Counts inline(Node block) {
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
          numbers.get(width - 1).whole(0, Limits.CELLS),
          row.place());
    }
    if (tally.isEmpty()) {
      throw block.get("counts").fault("holds no cells. Add rows of [copies, cells].");
    }
    return new Counts(
        block.has("name") ? block.get("name").text() : "counts", width == 3, tally.groups());
  }
}
