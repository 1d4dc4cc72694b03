package ecdnasweep.input.job;

import ecdnasweep.design.Term;
import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.job.AxisReader.Values;
import ecdnasweep.job.Counts;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Start;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the key {@code start}: founders, and populations from counts files. */
final class StartReader {
  /** Each may be a large file to read, and all of them go into the resolved job. */
  private static final int POPULATIONS = 1000;

  private final Set<String> notes;
  private final Map<String, Start> populations = new HashMap<>();
  private int reads;
  private long groups;
  private int largest = 1;

  StartReader(Set<String> notes) {
    this.notes = notes;
  }

  /** The cells of the largest start so far. */
  int largest() {
    return largest;
  }

  boolean hasPopulation() {
    return !populations.isEmpty();
  }

  Values read(Node node) {
    List<Node> items = node.items();
    boolean onePair = items.isEmpty() || items.get(0).isText();
    Set<Term> terms = new LinkedHashSet<>();
    List<Object> written = new ArrayList<>();
    for (Node item : onePair ? List.of(node) : items) {
      Counts counts = item.isBlock() ? CountsReader.read(item, notes) : null;
      Start start = counts == null ? founder(item) : population(item, counts);
      if (terms.add(new Term.Origin(start))) {
        Start.Group cell = start.groups().get(0);
        written.add(counts == null ? List.of(cell.yellow(), cell.red()) : counts.resolved());
      }
    }
    return Values.of(List.copyOf(terms), written);
  }

  private static Start founder(Node pair) {
    if (pair.items().size() != 2) {
      throw pair.fault(
          "needs a founder's two copy numbers, such as [10, 0] for [yellow, red];"
              + " a list of such pairs; or { file = \"counts.csv\" }.");
    }
    return Start.founder(
        (int) pair.items().get(0).number(Parameter.Y0.range()),
        (int) pair.items().get(1).number(Parameter.R0.range()));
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
          "has two different populations called %s. Tell them apart with name = ..."
              .formatted(Words.quote(counts.name())));
    }
    largest = Math.max(largest, start.cells());
    return first;
  }
}
