package ecdnasweep.cli;

import static ecdnasweep.text.Words.count;

import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.sweep.Effort;
import ecdnasweep.sweep.Endpoints.Endpoint;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The lines of a run's summary on precision, and on realisations that did not reach the stop. */
record SweepRemarks(SweepJob job, Effort effort) {
  private static final int MOST_NAMED = 10;

  /** With one of these at 0, or one of the next in use, growth can stop though no cell dies. */
  private static final Set<ParameterKind> DIVISION_RATES =
      Set.of(ParameterKind.DIVISION, ParameterKind.FREE_DIVISION, ParameterKind.MIX_DIVISION);

  private static final Set<ParameterKind> BRAKES =
      Set.of(
          ParameterKind.CAPACITY,
          ParameterKind.COST,
          ParameterKind.TYPE_COST,
          ParameterKind.MIX_RULE,
          ParameterKind.PASSAGE_EVERY,
          ParameterKind.PASSAGE_SHARE);

  static boolean mayMissStop(SweepJob job, Point point) {
    return point.hasDeath()
        || !Double.isNaN(point.firstPhase().get(ParameterKind.PASSAGE_SHARE))
        || mayStall(job, point);
  }

  private static boolean mayStall(SweepJob job, Point point) {
    if (job.recording().clock() == Clock.TIME) {
      return false;
    }
    for (Phase phase : point.phases()) {
      for (Parameter parameter : job.types().parameters()) {
        double value = phase.get(parameter);
        if (value == 0
            ? DIVISION_RATES.contains(parameter.kind())
            : value > 0 && BRAKES.contains(parameter.kind())) {
          return true;
        }
      }
    }
    return point.firstRepeated() >= 0;
  }

  List<String> precision() {
    if (job.precision().isEmpty()) {
      return List.of();
    }
    IntSummaryStatistics used = effort.overall();
    List<Integer> imprecise = effort.imprecisePoints();
    String line =
        "Precision: %s of %s reached it, with %s in all (%s to %s for a point)."
            .formatted(
                number(used.getCount() - imprecise.size()),
                count(used.getCount(), "point"),
                count(used.getSum(), "realisation"),
                number(used.getMin()),
                number(used.getMax()));
    if (imprecise.isEmpty()) {
      return List.of(line);
    }
    String named =
        imprecise.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "));
    return List.of(
        line,
        "Fell short at the limit of %s: %s %s%s. To go on, raise realisations and add --extend."
            .formatted(
                count(job.realisations(), "realisation"),
                imprecise.size() == 1 ? "point" : "points",
                named,
                imprecise.size() > MOST_NAMED
                    ? " and "
                        + number(imprecise.size() - MOST_NAMED)
                        + " more (see the column precise of points)"
                    : ""));
  }

  /**
   * Counts the realisations that missed the stop.
   *
   * @param checked the first of the {@code atRisk} points at which some may
   */
  String extinction(List<Integer> checked, int atRisk, Map<Integer, Endpoint> ends, String stop) {
    long all = 0;
    long lost = 0;
    int wipedOut = 0;
    for (int index : checked) {
      double reached = Objects.requireNonNull(ends.get(index)).reached();
      all += effort.realisations(index);
      lost += Math.round((1 - reached) * effort.realisations(index));
      wipedOut += reached == 0 ? 1 : 0;
    }
    boolean stalls = checked.stream().anyMatch(index -> mayStall(job, job.points().get(index)));
    return "Extinction: %s%s of %s died out%s before %s%s.%s"
        .formatted(
            scope(checked.size(), atRisk, stalls ? "at risk" : "with death"),
            number(lost),
            count(all, "realisation"),
            stalls ? " or stopped growing" : "",
            stop,
            wipedOut > 0 && checked.size() > 1
                ? " (every one at " + count(wipedOut, "point") + ")"
                : "",
            lost > 0 && lost < all ? " Fractions and copies are of the others." : "");
  }

  private String scope(int checked, int atRisk, String which) {
    if (checked < atRisk) {
      return "at the first %s of %s %s, ".formatted(number(checked), count(atRisk, "point"), which);
    }
    return atRisk < job.points().size()
        ? "at the " + count(atRisk, "point") + " " + which + ", "
        : "";
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
