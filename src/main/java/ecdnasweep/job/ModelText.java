package ecdnasweep.job;

import ecdnasweep.model.CopyState;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Phase;
import ecdnasweep.model.Point;
import ecdnasweep.model.Start;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells in plain sentences how the cells of a point start, and what they do in its first phase. */
public final class ModelText {
  private static final MathContext DIGITS = new MathContext(4);

  private ModelText() {}

  public static List<String> of(Point point) {
    Phase first = point.firstPhase();
    int possible = point.possibleTypes(point.phases().size() - 1);
    List<String> sentences = new ArrayList<>(List.of(start(point), division(first, possible)));
    Set<ParameterKind> told =
        EnumSet.of(
            ParameterKind.FREE_DIVISION,
            ParameterKind.DIVISION,
            ParameterKind.MIX_DIVISION,
            ParameterKind.MIX_RULE,
            ParameterKind.DIVISION_FORMULA,
            ParameterKind.DEATH_FORMULA);
    for (Parameter parameter : point.types().parameters()) {
      boolean ofCells = parameter.isRate() || parameter.kind() == ParameterKind.DETECTION;
      if (ofCells
          && !told.contains(parameter.kind())
          && Double.compare(first.get(parameter), parameter.defaultValue()) != 0) {
        sentences.add("The " + parameter.meaning() + " is " + value(parameter, first) + ".");
      }
    }
    return sentences;
  }

  private static String start(Point point) {
    Start start = point.start();
    if (!start.isFounder()) {
      return "Each realisation starts from the %s of %s."
          .formatted(Words.count(start.cells(), "cell"), start.name());
    }
    CopyState founder = start.groups().get(0).state();
    List<String> held =
        IntStream.range(0, founder.types())
            .filter(type -> founder.copies(type) > 0)
            .mapToObj(type -> number(founder.copies(type)) + " " + point.types().name(type))
            .toList();
    return "Each realisation starts from one cell with %s."
        .formatted(
            held.isEmpty() ? "no ecDNA" : and(held) + (founder.total() == 1 ? " copy" : " copies"));
  }

  private static String division(Phase phase, int possible) {
    List<String> rates =
        new ArrayList<>(
            List.of(
                "Free cells (with no ecDNA) divide at rate "
                    + number(phase.get(ParameterKind.FREE_DIVISION))));
    for (int type = 0; type < phase.types().count(); type++) {
      if ((possible >> type & 1) != 0) {
        rates.add(
            phase.types().name(type)
                + " cells at "
                + number(phase.get(ParameterKind.DIVISION, type)));
      }
    }
    if (Integer.bitCount(possible) > 1) {
      MixRule rule = phase.rates().mixRule();
      rates.add(
          "mix cells (with several types) at "
              + (rule == null ? number(phase.get(ParameterKind.MIX_DIVISION)) : ruleInWords(rule)));
    }
    return and(rates) + ".";
  }

  private static String ruleInWords(MixRule rule) {
    return switch (rule) {
      case MAX -> "the rate of their fastest type";
      case SUM -> "a rate in which their types' advantages add up";
      case PRODUCT -> "a rate in which their types' advantages multiply";
    };
  }

  static String value(Parameter parameter, Phase phase) {
    double value = phase.get(parameter);
    if (Double.isNaN(value)) {
      return "none";
    }
    return parameter.kind().choices().isEmpty()
        ? number(value)
        : parameter.kind().choices().get((int) value);
  }

  /** Whole numbers in full, and others to four digits. */
  static String number(double value) {
    return value == Math.rint(value)
        ? String.format(Locale.ROOT, "%,d", (long) value)
        : TypedNumbers.show(new BigDecimal(value, DIGITS));
  }

  static String and(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
