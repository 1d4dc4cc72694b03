package ecdnasweep.input.job;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Rank;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code rank}. */
final class RankReader {
  private static final List<String> KEYS = List.of("event", "subpopulation", "statistic", "best");

  private enum Best {
    HIGHEST,
    LOWEST
  }

  private RankReader() {}

  static @Nullable Rank read(TopLevelReader top, Recording recording) {
    Node block = top.job().find("rank");
    if (block == null) {
      return null;
    }
    if (!block.isBlock()) {
      throw block.mustBe("a block such as { event = relapse, best = highest }", "");
    }
    block.allow(KEYS);
    if (top.job().has("precision")) {
      throw block.fault(
          "compares the points in each realisation, and precision gives them different numbers. Keep one of the two.");
    }
    if (!block.has("best")) {
      throw block.fault("must say what is best. Add best = highest or best = lowest.");
    }
    Best best = block.get("best").choice(Best.class);
    Map<String, Object> keys = new LinkedHashMap<>();
    Rank rank;
    if (block.either("event", "statistic").equals("event")) {
      String event = event(block, recording);
      rank = new Rank(event, "", "", best == Best.HIGHEST);
      keys.put("event", event);
    } else {
      Subpopulation cells = SubpopulationReader.in(block, top.types());
      String statistic =
          SubpopulationReader.statistic(block.get("statistic"), cells, top.types(), recording);
      rank = new Rank(null, cells.label(), statistic, best == Best.HIGHEST);
      keys.put("subpopulation", cells.label());
      keys.put("statistic", statistic);
    }
    keys.put("best", best);
    top.resolve("rank", keys);
    return rank;
  }

  private static String event(Node block, Recording recording) {
    Node named = block.get("event");
    if (block.has("subpopulation")) {
      throw block.get("subpopulation").fault("goes with statistic. An event names its own cells.");
    }
    if (recording.clock() != Clock.TIME) {
      throw named.fault(
          "needs stop.time in place of stop.cells, so that every point is watched for as long.");
    }
    List<String> known = recording.events().stream().map(Event::name).toList();
    return known.stream()
        .filter(name -> Words.fold(name).equals(Words.fold(named.text())))
        .findFirst()
        .orElseThrow(
            () ->
                named.fault(
                    "is %s, which record.events does not have. %s"
                        .formatted(
                            Words.quote(named.text()),
                            known.isEmpty()
                                ? "Add it."
                                : Words.suggest(named.text(), known, "events"))));
  }
}
