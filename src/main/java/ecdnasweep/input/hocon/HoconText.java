package ecdnasweep.input.hocon;

import com.typesafe.config.ConfigUtil;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Respells a job's words for Typesafe Config, which parses it: keys in their one spelling, and
 * values in straight quotes, so that 10^4 arrives as it was typed. On the way it refuses what the
 * library would take in silence, a comma in a number and a key set twice, or would blame on a later
 * line.
 */
final class HoconText {
  private static final int PARTS_OF_VALUE = 20;
  private static final String OPENING_QUOTES = "\"'“”„‘’«";
  static final String STRAIGHT = "\"(?:[^\"\\\\\n]|\\\\.)*+\"";
  private static final Pattern BLANK = Pattern.compile("[ \t]++|(?:#|//).*+");
  private static final Pattern QUOTED =
      Pattern.compile(
          "\"{3}(?s:.*?)\"{3,}|"
              + STRAIGHT
              + "|[“”„«\"]([^“”»\"\n]*+)[“”»\"]|['‘’]([^'‘’\n]*+)['‘’]");
  private static final Pattern BARE = Pattern.compile("(?:://|(?!//|\\$\\{)[^\n{}\\[\\],#\"])++");
  private static final Pattern KEY =
      Pattern.compile(
          "((?:"
              + STRAIGHT
              + "|(?!//|\\+=)[^\n{}\\[\\],#=:\"])++)(?:\\s|(?:#|//).*+)*+(?:[=:]|(\\+=)|(?=\\{))");
  private static final Pattern INCLUDE =
      Pattern.compile("(?i)include(?:[ \t]++|(?=\"))(?![=:{])((?:\\w++\\( *){0,2})");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\??([^{}\n]*+)}");

  /** An operator between operands, or a function whose bracket a comma would cut. */
  private static final Pattern FORMULA = Pattern.compile("[\\w)] *[+*^] *[\\w(]|\\w\\([^)]*+$");

  private static final Pattern AFTER_COMMA = Pattern.compile(", ?([\\d.][\\d,.]*+)");
  private static final Pattern NUMBER_WITH_COMMAS =
      Pattern.compile("-?\\d+,\\d+([eE][+-]?\\d+)?|\\d{1,3}(,\\d{3}){1,4}(\\.\\d+)?");

  /** A file to include, or the key that a {@code ${...}} refers to. */
  record Mention(String name, Place place) {}

  /** An open bracket, and the value that is being read in it. */
  private static final class Scope {
    final char bracket;
    final Place opened;
    final int from;
    final TypedKeys keys;
    @Nullable TypedKeys key;
    Place keyPlace;
    int valueFrom;
    int parts;

    Scope(char bracket, Place opened, int from, TypedKeys keys) {
      this.bracket = bracket;
      this.opened = opened;
      this.from = from;
      this.keys = keys;
      keyPlace = opened;
    }
  }

  final List<Mention> includes = new ArrayList<>();
  final List<Mention> references = new ArrayList<>();

  private final String text;
  private final HoconSources sources;
  private final StringBuilder out = new StringBuilder();
  private final Deque<Scope> outer = new ArrayDeque<>();
  private Scope scope;
  private Place place;
  private int at;

  HoconText(String text, Place source, HoconSources sources) {
    this.text = text;
    this.sources = sources;
    place = source.atLine(1);
    scope = new Scope(' ', place, 0, new TypedKeys("", 0, place));
    while (at < text.length()) {
      step(text.charAt(at));
    }
    close(' ');
  }

  /** On the same lines. Each include names its index in {@link #includes}. */
  String respelt() {
    return out.toString();
  }

  private void step(char next) {
    if (take(BLANK) != null) {
      out.append(next == ' ' || next == '\t' ? " " : "");
    } else if (next == '\n' || next == ',') {
      // A value may stand on the line after its key.
      if (scope.parts > 0 || next == ',') {
        endValue();
      }
      out.append(text.charAt(at++));
      place = place.atLine(place.line() + (next == '\n' ? 1 : 0));
    } else if (next == '}' || next == ']') {
      close(next == '}' ? '{' : '[');
      out.append(text.charAt(at++));
      scope = outer.pop();
    } else if (scope.bracket != '[' && scope.key == null && (next != '{' || !outer.isEmpty())) {
      Matcher include = take(INCLUDE);
      out.append(include == null ? key() : include(include.group(1)));
    } else if (++scope.parts > PARTS_OF_VALUE) {
      throw place.fault("this value has too many parts. Put commas between values.");
    } else if (next == '{' || next == '[') {
      outer.push(scope);
      TypedKeys keys = scope.bracket == '[' ? scope.keys.element(place) : scope.key;
      scope = new Scope(next, place, ++at, keys == null ? scope.keys : keys);
      out.append(next);
    } else {
      out.append(
          text.startsWith("${", at)
              ? reference()
              : OPENING_QUOTES.indexOf(next) >= 0 ? quoted() : bare());
    }
  }

  private String key() {
    Matcher key = take(KEY);
    if (key == null) {
      throw place.fault(
          "expected key = value, but found %s. Blocks go in braces, and comments begin with #.",
          Words.quote(restOfLine()));
    }
    if (key.group(2) != null) {
      throw place.fault("+= is not supported. Write the whole list after =.");
    }
    List<String> path = sources.path(scope.keys.name(), key.group(1), place);
    scope.key = scope.keys.below(path, place);
    scope.keyPlace = place;
    String respelt =
        String.join(".", path.stream().map(ConfigUtil::quoteString).toList())
            + "="
            + "\n".repeat(countLines(key.group()));
    scope.valueFrom = out.length() + respelt.length();
    return respelt;
  }

  private void endValue() {
    if (scope.key != null) {
      String value = out.substring(scope.valueFrom).replaceAll("\\s", "");
      if (value.isEmpty()) {
        throw scope.keyPlace.fault(scope.key.path() + " has no value. Give it one, or remove it.");
      }
      // A block, also one that adds to a ${...}, has set its own keys.
      if (!value.endsWith("}") || REFERENCE.matcher(value).replaceAll("").isEmpty()) {
        scope.key.set(value, scope.keyPlace);
      }
    }
    scope.key = null;
    scope.parts = 0;
  }

  private void close(char bracket) {
    endValue();
    if (scope.bracket != bracket) {
      throw outer.isEmpty()
          ? place.fault(
              Words.quote(restOfLine()) + " is outside every block. Is there a bracket too many?")
          : scope.opened.fault("the " + scope.bracket + " on this line is never closed. Close it.");
    }
    // Where some commas of a list have a space after them and others don't, the others are in
    // doubt.
    String list = bracket == '[' ? text.substring(scope.from, at).replaceAll("(#|//).*", "") : "";
    String[] runs = list.matches("[^\\[{\"]*+") ? list.strip().split(",?\\s+") : new String[0];
    for (int i = 0; i < runs.length && runs.length > 1; i++) {
      if (NUMBER_WITH_COMMAS.matcher(runs[i]).matches()) {
        throw commaIn(runs[i], scope.opened);
      }
    }
  }

  private String bare() {
    Matcher match = take(BARE);
    String word = match == null ? "" : match.group().strip();
    String key = (scope.key == null ? scope.keys : scope.key).path();
    boolean number = TypedNumbers.parse(word) != null;
    if (!number && FORMULA.matcher(word.replaceFirst(" \\w+ *=(?!=).*", "")).find()) {
      throw place.fault(
          "the value of %s, %s, needs quotes round it, as a formula does: division = \"1 + 0.1 * copies\".",
          key, Words.shorten(word + restOfLine()));
    }
    if (word.contains("=") || word.contains(": ") || text.startsWith("{", at)) {
      throw scope.keyPlace.fault(
          "the value of %s runs into the next key, at %s. %s",
          key,
          Words.quote(word),
          scope.keyPlace.line() == place.line()
              ? "Put a comma or a new line between keys."
              : "Is its value, or a bracket, missing?");
    }
    Matcher digits = AFTER_COMMA.matcher(text).region(at, text.length());
    if (number
        && digits.lookingAt()
        && (scope.bracket != '[' || digits.group(1).matches("0\\d.*"))) {
      throw commaIn(word + "," + digits.group(1), place);
    }
    return word.equals("null") ? word : ConfigUtil.quoteString(word);
  }

  private static BadInputException commaIn(String number, Place place) {
    return place.fault(
        "the comma in "
            + Words.shorten(number)
            + " would split it into separate values. Write one number without a comma (0.5, 10000),"
            + " and several in brackets, with a space after every comma: [1, 5].");
  }

  private String quoted() {
    Matcher match = take(QUOTED);
    if (match == null) {
      throw place.fault("the quote in " + Words.shorten(restOfLine()) + " is never closed.");
    }
    countLines(match.group());
    String curly = match.group(1) == null ? match.group(2) : match.group(1);
    return curly == null ? match.group() : ConfigUtil.quoteString(curly);
  }

  private String reference() {
    Matcher match = take(REFERENCE);
    if (match == null) {
      throw place.fault("this ${ is never closed. Add its }.");
    }
    String path = ConfigUtil.joinPath(sources.path("$", match.group(1), place));
    references.add(new Mention(path, place));
    return "${" + path + "}";
  }

  private String include(String wrappers) {
    if (at == text.length() || OPENING_QUOTES.indexOf(text.charAt(at)) < 0) {
      throw place.fault("write an include with quotes: include \"base.conf\".");
    }
    String name = quoted().replace("\"", "");
    if (!wrappers.matches("(required\\( *)?(file\\( *)?") || new Location(name).isUri()) {
      throw place.fault(
          "an include must be a path, not a URL or a classpath resource. Save %s beside the job file.",
          Words.shorten(name));
    }
    take(Pattern.compile("[) ]*"));
    includes.add(new Mention(name, place));
    return "include \"" + (includes.size() - 1) + "\"";
  }

  private int countLines(String passed) {
    int ends = (int) passed.chars().filter(c -> c == '\n').count();
    place = place.atLine(place.line() + ends);
    return ends;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private String restOfLine() {
    return text.substring(at).lines().findFirst().orElse("");
  }
}
