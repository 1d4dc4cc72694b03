package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Event;
import ecdnasweep.model.Range;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads {@code record.events}. */
final class EventsReader {
  private static final List<String> KEYS =
      List.of("subpopulation", "at_least", "at_most", "from_phase");
  private static final int MOST_EVENTS = 32;

  private final List<Event> events = new ArrayList<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();

  /** Events are sorted by name, so that their order in the file changes nothing. */
  EventsReader(@Nullable Node node, Types types, int phases) {
    List<String> names = node == null ? List.of() : node.keys().stream().sorted().toList();
    for (String name : names) {
      Node block = Objects.requireNonNull(node).get(name);
      if (!block.isBlock()) {
        throw block.fault(
            "is not an event. Name each one: events { relapse { subpopulation = all, at_least = 1000 } }.");
      }
      if (events.size() == MOST_EVENTS) {
        throw block.fault("is past the limit of " + MOST_EVENTS + " events.");
      }
      read(Objects.requireNonNull(node).spelling(name), block, types, phases);
    }
  }

  private void read(String name, Node block, Types types, int phases) {
    block.allow(KEYS);
    Node named = block.find("subpopulation");
    List<Subpopulation> parts =
        named == null
            ? List.of(Subpopulation.ALL)
            : named.items().stream()
                .map(item -> SubpopulationReader.one(item, types))
                .distinct()
                .toList();
    Subpopulation union =
        parts.stream()
            .reduce(Subpopulation::union)
            .orElseThrow(() -> block.get("subpopulation").mustBe("a name, or a list of them", ""));
    String bound = block.either("at_least", "at_most");
    long cells = (long) block.get(bound).number(Range.CELLS_OR_NONE);
    int fromPhase = block.has("from_phase") ? phase(block.get("from_phase"), phases) : 1;
    events.add(new Event(name, union, bound.equals("at_least"), cells, fromPhase));
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(
        "subpopulation",
        parts.size() == 1 ? union.label() : parts.stream().map(Subpopulation::label).toList());
    keys.put(bound, cells);
    keys.put("from_phase", fromPhase);
    resolved.put(name, keys);
  }

  private static int phase(Node node, int phases) {
    String number =
        node.isText()
            ? Words.fold(node.raw()).replaceFirst("^phase_?", "").replaceFirst("\\.0{0,2}$", "")
            : "";
    if (!number.matches("[1-9]\\d?") || Integer.parseInt(number) > phases) {
      throw node.mustBe(
          phases == 1
              ? "1, as the grid has no phase2"
              : "the number of a phase, from 1 to " + phases,
          "");
    }
    return Integer.parseInt(number);
  }

  List<Event> events() {
    return List.copyOf(events);
  }

  Map<String, Object> resolved() {
    return resolved;
  }
}
