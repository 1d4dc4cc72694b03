package ecdnasweep.app;

import ecdnasweep.job.ModelText;
import ecdnasweep.job.ProtocolText;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A sweep's model, protocols and events in words, so that a user can see that the job says what
 * they meant.
 */
final class ModelOutline {
  private static final int MOST_PROTOCOLS = 4;

  /** Looking through a million points for another protocol would make {@code check} slow. */
  private static final int MOST_SEARCHED = 10_000;

  private ModelOutline() {}

  static List<String> of(SweepJob job) {
    List<String> lines = new ArrayList<>();
    section(lines, "Model" + at(job, 0), ModelText.of(job.points().get(0)));
    Set<List<Object>> kinds = new HashSet<>();
    int stride = Math.max(1, job.points().size() / MOST_SEARCHED);
    for (int index = 0;
        index < job.points().size() && kinds.size() < MOST_PROTOCOLS;
        index += stride) {
      Point point = job.points().get(index);
      if (kinds.add(kindOfProtocol(point))) {
        section(lines, "Protocol" + at(job, index), new ProtocolText(point, job.timeUnit()).all());
      }
    }
    section(lines, "Events", job.recording().events().stream().map(ProtocolText::event).toList());
    return lines;
  }

  private static List<Object> kindOfProtocol(Point point) {
    Passage passage = point.passage();
    return List.of(
        point.laterPhases().stream().map(Phase::trigger).toList(),
        point.firstRepeated(),
        passage == null ? List.of() : List.of(passage.byCalendar(), passage.byShare()));
  }

  private static String at(SweepJob job, int index) {
    return job.points().size() > 1 ? " at point " + index : "";
  }

  private static void section(List<String> lines, String title, List<String> sentences) {
    if (!sentences.isEmpty()) {
      lines.add("");
      lines.add(title + ":");
      sentences.forEach(sentence -> lines.add("  " + sentence));
    }
  }
}
