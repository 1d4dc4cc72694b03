package ecdnasweep.design;

import static ecdnasweep.model.formula.Formula.Constant.ZERO;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.formula.Formula;
import ecdnasweep.model.formula.Operator;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a formula by recursive descent. It builds a tree of arithmetic, and can run nothing.
 *
 * <pre>
 * comparison = sum [ ("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum ]
 * sum        = product { ("+" | "-") product }
 * product    = signed { ("*" | "/") signed }
 * signed     = ("+" | "-") signed | operand [ "^" signed ]
 * operand    = number | name | name "(" comparison { "," comparison } ")" | "(" comparison ")"
 * </pre>
 */
final class FormulaParser {
  private static final int LONGEST = 2000;
  private static final int DEEPEST = 20;
  private static final int MOST_OPERATIONS = 100;

  private static final List<String> FUNCTIONS =
      Arrays.stream(Operator.values()).filter(Operator::isFunction).map(Operator::symbol).toList();

  private static final Operator[] COMPARISONS =
      EnumSet.range(Operator.LESS, Operator.UNEQUAL).toArray(Operator[]::new);

  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s\\p{Z}]*((?<number>(\\d+(_\\d{3})*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?)"
              + "|(?<name>[A-Za-z_][\\p{L}\\p{N}_.]*)|[<>=!]=|\\*\\*|.|$)",
          Pattern.DOTALL);

  private final String text;
  private final String subject;
  private final Matcher tokens;
  private String token = "";
  private int depth;
  private int operations;

  private FormulaParser(String text, String subject) {
    this.text = text;
    this.subject = subject;
    // As typeset formulas have them.
    tokens =
        TOKEN.matcher(text.replace('−', '-').replace('–', '-').replace('×', '*').replace('·', '*'));
  }

  /** Names are left as they are, in lower case. See {@link Expression} for the arguments. */
  static Formula parse(String text, String subject) {
    FormulaParser parser = new FormulaParser(text, subject);
    if (text.length() > LONGEST) {
      throw parser.mistake(
          LONGEST, "a formula has at most " + LONGEST + " characters. Shorten it.");
    }
    parser.advance();
    Formula formula = parser.comparison();
    if (!parser.token.isEmpty()) {
      throw parser.unexpected();
    }
    return formula;
  }

  private Formula comparison() {
    Formula left = sum();
    Operator sign = take(COMPARISONS);
    if (sign == null) {
      return left;
    }
    Formula right = sum();
    int position = position();
    if (take(COMPARISONS) != null) {
      throw mistake(position, "comparisons do not chain. Write (a < k) * (k < b).");
    }
    return apply(sign, left, right);
  }

  private Formula sum() {
    Formula sum = product();
    for (Operator sign; (sign = take(Operator.ADD, Operator.SUBTRACT)) != null; ) {
      sum = apply(sign, sum, product());
    }
    return sum;
  }

  private Formula product() {
    Formula product = signed();
    for (Operator sign; (sign = take(Operator.MULTIPLY, Operator.DIVIDE)) != null; ) {
      product = apply(sign, product, signed());
    }
    return product;
  }

  /** Every nesting passes through here. */
  private Formula signed() {
    if (depth++ > DEEPEST) {
      throw mistake(position(), "this is nested more than " + DEEPEST + " deep. Simplify it.");
    }
    Operator sign = take(Operator.ADD, Operator.SUBTRACT);
    Formula formula;
    if (sign != null) {
      formula = apply(sign, ZERO, signed());
    } else {
      formula = operand();
      if (take(Operator.POWER) != null) {
        formula = apply(Operator.POWER, formula, signed());
      }
    }
    depth--;
    return formula;
  }

  private Formula operand() {
    int position = position();
    String word = token;
    if (tokens.group("number") != null) {
      advance();
      return Formula.of(Double.parseDouble(word.replace("_", "")));
    }
    if (tokens.group("name") != null) {
      advance();
      return token.equals("(") ? function(word, position) : new Formula.Name(word, position);
    }
    if (!word.equals("(")) {
      throw mistake(
          position,
          word.equals("**")
              ? "write ^ for a power."
              : "a number, a name or a bracket must come here.");
    }
    advance();
    Formula inner = comparison();
    close(position);
    return inner;
  }

  private Formula function(String name, int position) {
    Operator function =
        Arrays.stream(Operator.values())
            .filter(known -> known.symbol().equals(name))
            .findFirst()
            .orElseThrow(() -> mistake(position, name + " is no function. " + meant(name)));
    int opening = position();
    List<Formula> arguments = new ArrayList<>();
    do {
      advance();
      arguments.add(comparison());
    } while (token.equals(","));
    close(opening);
    if (!function.takes(arguments.size())) {
      throw mistake(
          position,
          "write %s. It has %d in its brackets.".formatted(function.usage(), arguments.size()));
    }
    return function == Operator.MIN || function == Operator.MAX
        ? arguments.stream().reduce((a, b) -> apply(function, a, b)).orElseThrow()
        : apply(function, arguments.toArray(Formula[]::new));
  }

  private Formula apply(Operator operator, Formula... arguments) {
    if (++operations > MOST_OPERATIONS) {
      throw mistake(
          position(), "a formula has at most " + MOST_OPERATIONS + " operations. Shorten it.");
    }
    return new Formula.Apply(operator, List.of(arguments));
  }

  private String meant(String name) {
    return switch (name) {
      case "log", "log2", "log10" -> "Write ln(x), or ln(x) / ln(10) for another base.";
      case "pow" -> "Write a^b.";
      default ->
          Words.suggest(name, FUNCTIONS, "functions") + " To multiply, write * before the bracket.";
    };
  }

  private void close(int opening) {
    if (!token.equals(")")) {
      throw token.isEmpty() ? mistake(opening, "this bracket is never closed.") : unexpected();
    }
    advance();
  }

  /** Of a token that stands where an operand has ended. */
  private BadInputException unexpected() {
    boolean operand = tokens.group("number") != null || tokens.group("name") != null;
    return mistake(
        position(),
        switch (token) {
          case ")" -> "this bracket was never opened.";
          case "," -> "a comma only parts the arguments of a function. Write decimals as 0.5.";
          case "=" -> "write == to compare.";
          case "**" -> "write ^ for a power.";
          default ->
              operand || token.equals("(")
                  ? "a sign is missing. To multiply, write *."
                  : "this is no sign of a formula. There are + - * / ^ < <= > >= == != and round brackets.";
        });
  }

  private @Nullable Operator take(Operator... signs) {
    for (Operator sign : signs) {
      if (sign.symbol().equals(token)) {
        advance();
        return sign;
      }
    }
    return null;
  }

  private void advance() {
    token = tokens.find() ? tokens.group(1).toLowerCase(Locale.ROOT) : "";
  }

  private int position() {
    return tokens.start(1);
  }

  private BadInputException mistake(int position, String problem) {
    return Expression.mistake(text, subject, position, problem);
  }
}
