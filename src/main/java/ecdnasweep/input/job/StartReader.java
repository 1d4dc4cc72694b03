package ecdnasweep.input.job;

import ecdnasweep.design.Term;
import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Range;
import ecdnasweep.model.Start;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the key {@code start}: founders, and populations from counts files. */
final class StartReader {
  /** Each may be a large file to read, and all of them go into the resolved job. */
  private static final int POPULATIONS = 1000;

  private final Types types;
  private final Set<String> notes;
  private final Map<String, Start> populations = new HashMap<>();
  private int reads;
  private long groups;

  StartReader(Types types, Set<String> notes) {
    this.types = types;
    this.notes = notes;
  }

  GridValue read(Node node) {
    // The key detection stands in the block of a counts file, but is one of the grid.
    List<Node> items = (node.isBlock() ? node.with("detection", null) : node).items();
    boolean oneFounder = items.isEmpty() || items.get(0).isText();
    Map<Term, Object> written = new LinkedHashMap<>();
    for (Node item : oneFounder ? List.of(node) : items) {
      if (item.isBlock()) {
        Counts counts = CountsReader.read(item, types, notes);
        written.putIfAbsent(new Term.Origin(population(item, counts)), counts.resolved());
      } else {
        int[] copies = founder(item);
        written.put(new Term.Origin(Start.founder(copies)), IntStream.of(copies).boxed().toList());
      }
    }
    return GridValue.of(node, written.keySet(), written.values());
  }

  private int[] founder(Node node) {
    if (node.items().size() != types.count()) {
      throw node.fault(
          "needs a founder's copy numbers, one for each type, such as [10%s] for %s; a list of such lists; or { file = \"counts.csv\" }.",
          ", 0".repeat(types.count() - 1), types);
    }
    return node.items().stream().mapToInt(item -> (int) item.number(Range.COPIES)).toArray();
  }

  private Start population(Node node, Counts counts) {
    groups += counts.groups().size();
    if (++reads > POPULATIONS || groups > Counts.GROUPS) {
      throw node.fault("is one starting population too many for one job. Split the job.");
    }
    Start start = new Start(counts.name(), counts.groups());
    Start first = populations.computeIfAbsent(counts.name(), name -> start);
    if (!first.equals(start)) {
      throw node.fault(
          "has two different populations called %s. Tell them apart with name = ...",
          Words.quote(counts.name()));
    }
    return first;
  }
}
