package ecdnasweep.input.hocon;

import com.typesafe.config.ConfigUtil;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Goes over a job's text before the HOCON library does. It refuses what the library would misread
 * or choke on, and writes the rest out again on the same lines: keys in their one spelling, and
 * values in quotes, so that numbers arrive as they were typed.
 */
public final class HoconPreprocessor {
  private static final int LONGEST_KEY = 400;
  private static final int PARTS_OF_VALUE = 20;
  private static final String OPENING_QUOTES = "\"'“”„‘’«";
  private static final Pattern QUOTED =
      Pattern.compile(
          "\"{3}(?s:.*?)\"{3,}|\"(?:[^\"\\\\\n]|\\\\.)*+\""
              + "|[“”„«\"]([^“”»\"\n]*+)[“”»\"]|['‘’]([^'‘’\n]*+)['‘’]");
  private static final Pattern BARE = Pattern.compile("(?:://|(?!//|\\$\\{)[^\n{}\\[\\],#\"])++");
  private static final Pattern KEY =
      Pattern.compile("(?:\"[^\"\n]*+\"|(?!//|\\+=)[^\n{}\\[\\],#=:\"])++");
  private static final Pattern INCLUDE =
      Pattern.compile("(?i)include(?:[ \t]++|(?=\"))(?![=:{])((?:\\w++\\( *){0,2})");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\??([^{}\n]*+)}");
  private static final Pattern AFTER_COMMA = Pattern.compile(", ?([\\d.][\\d,.]*+)");

  /** A file to include, or the key that a {@code ${...}} refers to. */
  record Mention(String name, Place place) {}

  /** HOCON in which each include names its index in {@code includes}. */
  record Proof(String text, List<Mention> includes, List<Mention> references) {}

  private final String text;
  private final StringBuilder out = new StringBuilder();
  private final List<Mention> includes = new ArrayList<>();
  private final List<Mention> references = new ArrayList<>();
  private Place place;
  private int at;

  private HoconPreprocessor(String text, Place source) {
    this.text = text;
    this.place = source.atLine(1);
  }

  static Proof read(String text, Place source) {
    HoconPreprocessor reader = new HoconPreprocessor(text, source);
    reader.document();
    return new Proof(reader.out.toString(), reader.includes, reader.references);
  }

  /** The parts of a key such as {@code Grid.P_Y}, each in its one spelling. */
  public static List<String> path(String key, Place place) {
    if (key.length() > LONGEST_KEY) {
      throw place.fault(Words.quote(key) + " is too long for a key. Is this a job file?");
    }
    List<String> path = new ArrayList<>();
    for (String part : key.replaceAll("[\"'“”„‘’]", "").split("\\.", -1)) {
      if (part.isBlank()) {
        throw place.fault(Words.quote(key) + " is not a key. Write one such as stop.cells.");
      }
      path.add(Words.fold(part));
    }
    return path;
  }

  private void document() {
    skipLines();
    if (next() == '{') {
      block(new KeyTree());
      skipLines();
    } else {
      fields(new KeyTree());
    }
    if (at < text.length()) {
      throw place.fault(
          Words.quote(restOfLine()) + " is outside every block. Is there a bracket too many?");
    }
  }

  private void block(KeyTree tree) {
    Place opened = place;
    copy();
    fields(tree);
    close('{', '}', opened);
  }

  private void fields(KeyTree tree) {
    for (skipLines(); !atClose(); skipLines()) {
      Matcher include = take(INCLUDE);
      if (include == null) {
        field(tree);
      } else {
        include(include.group(1));
      }
      skipLines();
      if (next() == ',') {
        copy();
      }
    }
  }

  private void field(KeyTree tree) {
    Place start = place;
    int from = at;
    Matcher key = take(KEY);
    skipLines();
    if (text.startsWith("+=", at)) {
      throw start.fault("+= is not supported. Write the whole list after =.");
    }
    if (key == null || "=:{".indexOf(next()) < 0) {
      at = from;
      throw start.fault(
          "expected key = value, but found %s. Blocks go in braces, and comments begin with #."
              .formatted(Words.quote(restOfLine())));
    }
    List<String> path = path(key.group(), start);
    KeyTree field = tree;
    for (String part : path) {
      field = field.child(part, start);
    }
    out.append(String.join(".", path.stream().map(ConfigUtil::quoteString).toList())).append('=');
    if (next() != '{') {
      at++;
      skipLines();
    }
    int written = out.length();
    String bare = value(field, start);
    Matcher digits = TypedNumbers.parse(bare) == null ? null : take(AFTER_COMMA);
    if (digits != null) {
      throw start.fault(ListCommas.inNumber(bare + "," + digits.group(1)));
    }
    String value = out.substring(written).replaceAll("\\s", "");
    // A block, also one that adds to a ${...}, has registered its own keys.
    if (!value.endsWith("}") || REFERENCE.matcher(value).replaceAll("").isEmpty()) {
      field.set(value, start);
    }
  }

  private void list(KeyTree tree) {
    Place opened = place;
    ListCommas commas = new ListCommas();
    copy();
    int lastEnd = -2;
    for (skipLines(); !atClose(); skipLines()) {
      boolean joined = at == lastEnd + 1 && text.charAt(lastEnd) == ',';
      Place start = place;
      if (next() == ',') {
        throw start.fault("this list has a comma too many. Remove it.");
      }
      commas.add(value(tree.element(start), opened), joined, start);
      lastEnd = at;
      skipLines();
      if (next() == ',') {
        copy();
      }
    }
    close('[', ']', opened);
    commas.finish();
  }

  /** Copies a value, which may be a concatenation, and returns it if it ends in bare text. */
  private String value(KeyTree tree, Place owner) {
    String bare = "";
    int parts = 0;
    for (; !atClose() && next() != ',' && next() != '\n' && !atComment(); parts++) {
      if (parts == PARTS_OF_VALUE) {
        throw place.fault("this value has too many parts. Put commas between values.");
      }
      bare = "";
      if (next() == '{') {
        block(tree);
      } else if (next() == '[') {
        list(tree);
      } else if (text.startsWith("${", at)) {
        reference();
      } else if (OPENING_QUOTES.indexOf(next()) >= 0) {
        out.append(quoted());
      } else {
        bare = bare(tree, owner);
      }
      while (next() == ' ' || next() == '\t') {
        copy();
      }
    }
    if (parts == 0) {
      throw owner.fault(Words.shorten(tree.path()) + " has no value. Give it one, or remove it.");
    }
    return bare;
  }

  private String bare(KeyTree tree, Place owner) {
    Matcher match = take(BARE);
    String word = match == null ? "" : match.group().strip();
    if (word.contains("=") || word.contains(": ") || next() == '{') {
      throw owner.fault(
          "the value of %s runs into the next key, at %s. %s"
              .formatted(
                  Words.shorten(tree.path()),
                  Words.quote(word),
                  owner.line() == place.line()
                      ? "Put a comma or a new line between keys."
                      : "Is its value, or a bracket, missing?"));
    }
    out.append(word.equals("null") ? word : ConfigUtil.quoteString(word));
    return word;
  }

  private String quoted() {
    Matcher match = take(QUOTED);
    if (match == null) {
      throw place.fault("the quote in " + Words.shorten(restOfLine()) + " is never closed.");
    }
    place = place.atLine(place.line() + (int) match.group().chars().filter(c -> c == '\n').count());
    String curly = match.group(1) == null ? match.group(2) : match.group(1);
    return curly == null ? match.group() : ConfigUtil.quoteString(curly);
  }

  private void reference() {
    Matcher match = take(REFERENCE);
    if (match == null) {
      throw place.fault("this ${ is never closed. Add its }.");
    }
    String path = ConfigUtil.joinPath(path(match.group(1), place));
    references.add(new Mention(path, place));
    out.append("${").append(path).append('}');
  }

  private void include(String wrappers) {
    if (OPENING_QUOTES.indexOf(next()) < 0) {
      throw place.fault("write an include with quotes: include \"base.conf\".");
    }
    String name = quoted().replace("\"", "");
    if (!wrappers.matches("(required\\( *)?(file\\( *)?") || new Location(name).isUri()) {
      throw place.fault(
          "an include must be a path, not a URL or a classpath resource. Save %s beside the job file."
              .formatted(Words.shorten(name)));
    }
    while (next() == ')' || next() == ' ') {
      at++;
    }
    out.append("include \"").append(includes.size()).append("\"");
    includes.add(new Mention(name, place));
  }

  private void close(char opening, char closing, Place opened) {
    if (next() != closing) {
      throw opened.fault(
          "the %c on this line is never closed. Add its %c.".formatted(opening, closing));
    }
    copy();
  }

  /** Passes over spaces, comments and line ends. */
  private void skipLines() {
    while (true) {
      if (next() == '\n') {
        copy();
        place = place.atLine(place.line() + 1);
      } else if (next() == ' ' || next() == '\t') {
        at++;
      } else if (atComment()) {
        at += restOfLine().length();
      } else {
        return;
      }
    }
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
    int end = text.indexOf('\n', at);
    return text.substring(at, end < 0 ? text.length() : end);
  }

  private boolean atComment() {
    return next() == '#' || text.startsWith("//", at);
  }

  private boolean atClose() {
    return at == text.length() || next() == '}' || next() == ']';
  }

  private char next() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private void copy() {
    out.append(text.charAt(at++));
  }
}
