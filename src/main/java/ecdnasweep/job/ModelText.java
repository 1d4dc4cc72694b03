package ecdnasweep.job;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tells in plain sentences how the cells of a point start, and what they do in its first phase.
 *
 * @param unit of time, such as "days"; empty if the job names none
 */
public record ModelText(Point point, String unit) {
  private static final int DIGITS = 4;

  /** The sentences on division and on death tell these. */
  private static final Set<ParameterKind> OF_CLASSES =
      EnumSet.of(
          ParameterKind.FREE_DIVISION,
          ParameterKind.DIVISION,
          ParameterKind.MIX_DIVISION,
          ParameterKind.DIVISION_FORMULA,
          ParameterKind.FREE_DEATH,
          ParameterKind.DEATH,
          ParameterKind.MIX_DEATH,
          ParameterKind.DEATH_FORMULA);

  public static List<String> of(Job job, Point point) {
    List<String> sentences = new ModelText(point, job.timeUnit()).all();
    if (!job.canRun(point)) {
      sentences.removeIf(sentence -> sentence.contains(ParameterKind.COSEGREGATION.meaning()));
      sentences.add(
          "Co-segregation has the strength %s, under the rule of version 0.1: the first type leads, and the others follow it."
              .formatted(number(point.firstPhase().get(ParameterKind.COSEGREGATION))));
    }
    return sentences;
  }

  List<String> all() {
    Phase first = point.firstPhase();
    List<String> sentences = new ArrayList<>(List.of(start(), division(first), death(first)));
    for (Parameter parameter : first.parameters()) {
      boolean ofCells = parameter.isRate() || parameter.kind() == ParameterKind.DETECTION;
      if (ofCells
          && !OF_CLASSES.contains(parameter.kind())
          && !followsCosegregation(parameter, first)
          && Double.compare(first.get(parameter), parameter.defaultValue()) != 0) {
        sentences.add("The " + parameter.meaning() + " is " + value(parameter, first) + ".");
      }
    }
    return sentences;
  }

  static boolean followsCosegregation(Parameter parameter, Phase phase) {
    return parameter.kind() == ParameterKind.HUB
        && phase.get(parameter) == Math.sqrt(phase.get(ParameterKind.COSEGREGATION));
  }

  private String start() {
    Start start = point.start();
    String cells = point.startCells() == 1 ? "one cell" : Words.count(point.startCells(), "cell");
    if (!start.isFounder()) {
      return "Each realisation starts from %s%s of %s%s."
          .formatted(
              point.founders() > 0 ? cells + ", drawn like the " : "the ",
              Words.count(start.cells(), "cell"),
              start.name(),
              point.startDetection() < 1
                  ? ", whose counts are divided by "
                      + number(point.startDetection())
                      + " for the copies that were missed"
                  : "");
    }
    CopyState founder = start.groups().get(0).state();
    List<String> held = new ArrayList<>();
    for (int type = 0; type < founder.types(); type++) {
      String spread = point.startSd(type) > 0 ? " (sd " + number(point.startSd(type)) + ")" : "";
      if (founder.copies(type) > 0) {
        held.add(number(founder.copies(type)) + spread + " " + point.types().name(type));
      }
    }
    return "Each realisation starts from %s with %s."
        .formatted(
            cells,
            held.isEmpty()
                ? "no ecDNA"
                : Words.and(held) + (founder.total() == 1 ? " copy" : " copies"));
  }

  private String division(Phase phase) {
    String formula = phase.text(ParameterKind.DIVISION_FORMULA);
    if (formula != null) {
      return "Cells divide at the rate " + formula + inUnit() + ".";
    }
    List<String> rates =
        new ArrayList<>(
            List.of(
                "Free cells (with no ecDNA) divide at rate "
                    + value(ParameterKind.FREE_DIVISION, 0)));
    possible()
        .forEach(
            type ->
                rates.add(
                    point.types().name(type) + " cells at " + value(ParameterKind.DIVISION, type)));
    if (possible().count() > 1) {
      double rule = phase.get(ParameterKind.MIX_RULE);
      rates.add(
          "mix cells (with several types) at "
              + (Double.isNaN(rule)
                  ? value(ParameterKind.MIX_DIVISION, 0)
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
    int all = possible().map(type -> 1 << type).sum();
    IntFunction<String> ofClass = held -> deathOf(phase.rates().death(held));
    List<String> classes = new ArrayList<>(List.of("Free cells " + ofClass.apply(0)));
    possible()
        .forEach(
            type -> classes.add(point.types().name(type) + " cells " + ofClass.apply(1 << type)));
    List<String> mixes =
        IntStream.rangeClosed(0, all)
            .filter(held -> (held & ~all) == 0 && Integer.bitCount(held) > 1)
            .mapToObj(ofClass)
            .distinct()
            .toList();
    if (!mixes.isEmpty()) {
      classes.add(
          "mix cells "
              + (mixes.size() == 1 ? mixes.get(0) : "die at a rate that depends on their types"));
    }
    if (classes.stream().allMatch(own -> own.endsWith(deathOf(Formula.Constant.ZERO)))) {
      return point.hasDeath() && point.phases().size() > 1
          ? "No cell dies in the first phase."
          : "No cell dies.";
    }
    String formula = phase.text(ParameterKind.DEATH_FORMULA);
    return (formula == null ? "" : "The death rate is " + formula + inUnit() + ". ")
        + Words.and(classes)
        + ".";
  }

  private String deathOf(Formula rate) {
    return rate instanceof Formula.Constant constant
        ? constant.value() == 0 ? "never die" : "die at rate " + rate(constant.value())
        : "die at a rate that depends on their copies";
  }

  private IntStream possible() {
    int held = point.possibleTypes(point.phases().size() - 1);
    return IntStream.range(0, point.types().count()).filter(type -> (held >> type & 1) != 0);
  }

  private String value(ParameterKind kind, int type) {
    return value(point.types().parameter(kind, type), point.firstPhase());
  }

  String value(Parameter parameter, Phase phase) {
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
  public String duration(double time) {
    if (unit.isEmpty()) {
      return number(time) + (time == 1 ? " unit of time" : " units of time");
    }
    return number(time) + " " + (time == 1 ? singular(unit) : unit);
  }

  private static String singular(String unit) {
    return unit.replaceFirst("(?<=[a-z]{3})s$", "");
  }

  static String number(double value) {
    return Numbers.brief(value, DIGITS);
  }
}
