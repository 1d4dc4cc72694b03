package ecdnasweep.job;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.Event;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Passage;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells in plain sentences how the cells of a point start, what they do, and what is done to them.
 *
 * @param unit of time, such as "days"; empty if the job names none
 */
public record ModelText(Point point, String unit) {
  private static final int DIGITS = 4;
  private static final String IMMORTAL = "never die";

  /** The start and the first phase. */
  public static List<String> of(Job job, Point point) {
    return new ModelText(point, job.timeUnit()).firstPhase(job.canRun(point));
  }

  /** A stored point that cannot run is one with the earlier rule of cosegregation. */
  List<String> firstPhase(boolean canRun) {
    Phase first = point.firstPhase();
    List<String> sentences = new ArrayList<>(List.of(start(), division(first), death(first)));
    for (Parameter parameter : first.parameters()) {
      if (parameter.kind() == ParameterKind.COSEGREGATION && !canRun) {
        sentences.add(
            "Co-segregation has the strength %s, under the rule of version 0.1: the first type leads, and the others follow it."
                .formatted(value(parameter, first)));
      } else if ((parameter.isRate() || parameter.kind() == ParameterKind.DETECTION)
          && !isRateOfClass(parameter.kind())
          && !followsCosegregation(parameter, first)
          && !first.isDefault(parameter)) {
        sentences.add("The " + parameter.meaning() + " is " + value(parameter, first) + ".");
      }
    }
    return sentences;
  }

  /** The sentences on division and on death tell these. */
  private static boolean isRateOfClass(ParameterKind kind) {
    return kind.isFormula() || (kind.isPerTime() && kind != ParameterKind.KILL);
  }

  private static boolean followsCosegregation(Parameter parameter, Phase phase) {
    return parameter.kind() == ParameterKind.HUB
        && phase.get(parameter) == Math.sqrt(phase.get(ParameterKind.COSEGREGATION));
  }

  private String start() {
    Start start = point.start();
    String cells = point.startCells() == 1 ? "one cell" : Words.count(point.startCells(), "cell");
    if (!start.isFounder()) {
      String drawn = point.founders() > 0 ? cells + ", drawn like " : "";
      String counted = Words.count(start.cells(), "cell") + " of " + start.name();
      double seen = point.startDetection();
      String missed =
          ", whose counts are divided by " + number(seen) + " for the copies that were missed";
      return "Each realisation starts from "
          + drawn
          + "the "
          + counted
          + (seen < 1 ? missed : "")
          + ".";
    }
    CopyState founder = start.groups().get(0).state();
    List<String> held = new ArrayList<>();
    for (int type = 0; type < founder.types(); type++) {
      String spread = point.startSd(type) > 0 ? " (sd " + number(point.startSd(type)) + ")" : "";
      if (founder.copies(type) > 0) {
        held.add(number(founder.copies(type)) + spread + " " + point.types().name(type));
      }
    }
    String copies = Words.and(held) + (founder.total() == 1 ? " copy" : " copies");
    return "Each realisation starts from "
        + cells
        + " with "
        + (held.isEmpty() ? "no ecDNA" : copies)
        + ".";
  }

  private String division(Phase phase) {
    String formula = phase.text(ParameterKind.DIVISION_FORMULA);
    if (formula != null) {
      return "Cells divide at the rate " + formula + inUnit() + ".";
    }
    List<String> rates = new ArrayList<>();
    rates.add(
        "Free cells (with no ecDNA) divide at rate "
            + rate(phase.get(ParameterKind.FREE_DIVISION)));
    for (int type : possible()) {
      rates.add(
          point.types().name(type) + " cells at " + rate(phase.get(ParameterKind.DIVISION, type)));
    }
    if (possible().length > 1) {
      double rule = phase.get(ParameterKind.MIX_RULE);
      rates.add(
          "mix cells (with several types) at "
              + (Double.isNaN(rule)
                  ? rate(phase.get(ParameterKind.MIX_DIVISION))
                  : inWords(MixRule.values()[(int) rule])));
    }
    return Words.and(rates) + ".";
  }

  private static String inWords(MixRule rule) {
    return switch (rule) {
      case MAX -> "the rate of their fastest type";
      case SUM -> "a rate in which their types' advantages add up";
      case PRODUCT -> "a rate in which their types' advantages multiply";
    };
  }

  /** Names every class, since one that is left immortal by mistake takes the population over. */
  private String death(Phase phase) {
    int all = 0;
    List<String> classes = new ArrayList<>(List.of("Free cells " + deathOf(phase, 0)));
    for (int type : possible()) {
      all |= 1 << type;
      classes.add(point.types().name(type) + " cells " + deathOf(phase, 1 << type));
    }
    Set<String> mixes = new HashSet<>();
    for (int held = 0; held <= all; held++) {
      if ((held & ~all) == 0 && Integer.bitCount(held) > 1) {
        mixes.add(deathOf(phase, held));
      }
    }
    if (!mixes.isEmpty()) {
      String fate =
          mixes.size() == 1 ? mixes.iterator().next() : "die at a rate that depends on their types";
      classes.add("mix cells " + fate);
    }
    if (classes.stream().allMatch(own -> own.endsWith(IMMORTAL))) {
      return point.hasDeath() && point.phases().size() > 1
          ? "No cell dies in the first phase."
          : "No cell dies.";
    }
    String formula = phase.text(ParameterKind.DEATH_FORMULA);
    return (formula == null ? "" : "The death rate is " + formula + inUnit() + ". ")
        + Words.and(classes)
        + ".";
  }

  private String deathOf(Phase phase, int cellClass) {
    if (phase.rates().death(cellClass) instanceof Formula.Constant rate) {
      return rate.value() == 0 ? IMMORTAL : "die at rate " + rate(rate.value());
    }
    return "die at a rate that depends on their copies";
  }

  /** The types that cells can ever hold. */
  private int[] possible() {
    int held = point.possibleTypes(point.phases().size() - 1);
    return IntStream.range(0, point.types().count())
        .filter(type -> (held >> type & 1) != 0)
        .toArray();
  }

  /**
   * The unit of time, each later phase, the repeat and the passage; none if there is no protocol.
   */
  public List<String> protocol() {
    List<String> sentences = new ArrayList<>();
    if (point.timeScale() != 1 || !unit.isEmpty()) {
      sentences.add(
          "Cells that divide at rate 1 double in "
              + duration(point.firstPhase().get(ParameterKind.DOUBLING_TIME))
              + ".");
    }
    IntStream.range(1, point.phases().size()).mapToObj(this::phase).forEach(sentences::add);
    int end = point.phases().size();
    if (point.firstRepeated() >= 0) {
      sentences.add(
          "After %s, %s begins again %s, and so on."
              .formatted(called(end - 1), called(point.firstRepeated()), trigger(end)));
    }
    passage().ifPresent(sentences::add);
    return sentences;
  }

  /** When the later phase with this index begins, and what it changes. */
  private String phase(int index) {
    Phase phase = point.phases().get(index);
    String subject =
        "Phase " + (index + 1) + (phase.name() == null ? "" : " (" + phase.name() + ")");
    Phase before = point.phases().get(index - 1);
    List<String> changes = new ArrayList<>();
    for (Parameter parameter : phase.parameters()) {
      boolean changed =
          Double.compare(before.get(parameter), phase.get(parameter)) != 0
              || !Objects.equals(before.text(parameter.kind()), phase.text(parameter.kind()));
      if (changed && isTold(parameter, phase, index)) {
        changes.add("the %s becomes %s".formatted(parameter.meaning(), value(parameter, phase)));
      }
    }
    return "%s begins %s: %s."
        .formatted(
            subject, trigger(index), changes.isEmpty() ? "nothing changes" : Words.and(changes));
  }

  /** The rates of mix cells follow those of the types, but mean nothing where there are none. */
  private boolean isTold(Parameter parameter, Phase phase, int index) {
    boolean mix = Integer.bitCount(point.possibleTypes(index)) > 1;
    return !phase.isReplaced(parameter.kind())
        && switch (parameter.kind()) {
          case MIX_DIVISION -> mix && Double.isNaN(phase.get(ParameterKind.MIX_RULE));
          case MIX_DEATH -> mix && Double.isNaN(phase.get(ParameterKind.MIX_DEATH_RULE));
          case MIX_RULE, MIX_DEATH_RULE -> mix && !Double.isNaN(phase.get(parameter));
          default -> parameter.isRate() && !followsCosegregation(parameter, phase);
        };
  }

  /**
   * When the later phase with this index begins, such as "at 7 days"; past the last, the repeat.
   */
  public String trigger(int index) {
    Phase phase = point.phases().get(index < point.phases().size() ? index : point.firstRepeated());
    return switch (phase.trigger()) {
      case AT_CELLS -> "once there are " + Words.count((long) phase.at(), "cell");
      case BELOW_CELLS ->
          "once the population is down to " + Words.count((long) phase.at(), "cell");
      case AT_TIME ->
          "at " + (unit.isEmpty() ? "time " + number(phase.at()) : duration(phase.at()));
      default ->
          duration(phase.at())
              + (index == 1 ? " after the start" : " after " + called(index - 1) + " began");
    };
  }

  private String called(int index) {
    String name = point.phases().get(index).name();
    return name == null ? "phase " + (index + 1) : Words.quote(name);
  }

  public Optional<String> passage() {
    Passage passage = point.passage();
    if (passage == null) {
      return Optional.empty();
    }
    String when =
        passage.byCalendar()
            ? "Every " + duration(passage.every())
            : "Whenever it reaches " + Words.count((long) passage.atCells(), "cell");
    String kept =
        passage.byShare()
            ? "each cell goes on with chance " + number(passage.share())
            : "it is cut back to " + Words.count((long) passage.keep(), "random cell");
    return Optional.of(when + ", the culture is passaged: " + kept + ".");
  }

  public static String event(Event event) {
    Subpopulation cells = event.subpopulation();
    String noun = cells.equals(Subpopulation.ALL) ? "cell" : cells.label() + " cell";
    String count =
        event.cells() == 0 && !event.rising()
            ? "no " + noun
            : (event.rising() ? "at least " : "at most ") + Words.count(event.cells(), noun);
    return "The event %s is the first moment with %s%s."
        .formatted(
            event.name(),
            count,
            event.fromPhase() > 1 ? ", once phase " + event.fromPhase() + " has begun" : "");
  }

  private String value(Parameter parameter, Phase phase) {
    double value = phase.get(parameter);
    if (Double.isNaN(value)) {
      return "none";
    }
    if (parameter.kind().isFormula()) {
      return phase.text(parameter.kind()) + inUnit();
    }
    if (!parameter.kind().choices().isEmpty()) {
      return parameter.kind().choices().get((int) value);
    }
    return parameter.kind().isPerTime() ? rate(value) : number(value);
  }

  /** Such as "0.3 (0.104 a day)". */
  public String rate(double rate) {
    return number(rate)
        + (point.timeScale() == 1 || rate == 0
            ? ""
            : " (" + Numbers.brief(rate * point.timeScale()) + " " + per(unit) + ")");
  }

  private String inUnit() {
    return point.timeScale() == 1
        ? ""
        : ", where 1 is " + Numbers.brief(point.timeScale()) + " " + per(unit);
  }

  /** Such as "a day". */
  public static String per(String unit) {
    String one = singular(unit);
    boolean common = one.matches("minute|day|week|month|year");
    return unit.isEmpty() ? "in a unit of time" : (common ? "a " : "per ") + one;
  }

  /** Such as "7 days". */
  private String duration(double time) {
    if (unit.isEmpty()) {
      return number(time) + (time == 1 ? " unit of time" : " units of time");
    }
    return number(time) + " " + (time == 1 ? singular(unit) : unit);
  }

  private static String singular(String unit) {
    return unit.replaceFirst("(?<=[a-z]{3})s$", "");
  }

  private static String number(double value) {
    return Numbers.brief(value, DIGITS);
  }
}
