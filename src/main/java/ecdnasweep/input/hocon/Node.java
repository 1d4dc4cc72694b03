package ecdnasweep.input.hocon;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Range;
import ecdnasweep.text.Place;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value of a job, with its key and place. Its readers refuse a value of the wrong kind. */
public class Node {
  private static final Pattern THOUSANDS_POINT = Pattern.compile("[1-9]\\d{0,2}\\.000");

  private final ConfigValue value;
  private final String key;
  private final HoconSources sources;

  public Node(ConfigValue value, String key, HoconSources sources) {
    this.value = value;
    this.key = key;
    this.sources = sources;
  }

  protected Node(Node same) {
    this(same.value, same.key, same.sources);
  }

  /** The whole path, such as {@code grid.phase2.s_y}. */
  public String key() {
    return key;
  }

  public Place place() {
    return sources.source(value.origin()).place();
  }

  /** A fault whose message goes on from the key, such as "needs a value". */
  public BadInputException fault(String predicate) {
    return place().fault(Words.shorten(key) + " " + predicate);
  }

  public BadInputException fault(String format, Object... parts) {
    return fault(String.format(Locale.ROOT, format, parts));
  }

  /** A note that goes on from the key in the same way. */
  public String say(String format, Object... parts) {
    return place().say(key + " " + String.format(Locale.ROOT, format, parts));
  }

  public BadInputException mustBe(String expected, String advice) {
    String found = isBlock() ? "a block" : isList() ? "a list" : Words.shorten(raw());
    boolean empty = found.isBlank() || (isList() && items().isEmpty());
    return fault("must be " + expected + ", but is " + (empty ? "empty" : found) + "." + advice);
  }

  public boolean isBlock() {
    return value instanceof ConfigObject;
  }

  boolean isList() {
    return value instanceof ConfigList;
  }

  public boolean isText() {
    return !isBlock() && !isList();
  }

  /** This, if it is a block. {@code expected} describes the right ones. */
  public Node requireBlock(String expected) {
    if (!isBlock()) {
      throw mustBe(expected, "");
    }
    return this;
  }

  private ConfigObject object() {
    return (ConfigObject) requireBlock("a block in braces").value;
  }

  /** The elements of a list; any other value is a list of one. */
  public List<Node> items() {
    return value instanceof ConfigList list
        ? list.stream().map(item -> new Node(item, key, sources)).toList()
        : List.of(this);
  }

  /** The keys of a block, in the order of their lines. A key that is null is not set. */
  public List<String> keys() {
    List<String> keys = new ArrayList<>(object().keySet());
    keys.removeIf(name -> find(name) == null);
    keys.sort(
        Comparator.<String>comparingInt(name -> get(name).value.origin().lineNumber())
            .thenComparing(name -> name));
    return keys;
  }

  /** One of {@link #keys}, as it was typed: the name of an event, a culture or a model. */
  public String spelling(String name) {
    return sources.spelling(key.substring(key.lastIndexOf('.') + 1), name);
  }

  /** This block with another value under a key, or with none. */
  public Node with(String name, @Nullable Node child) {
    ConfigObject block = object();
    return new Node(
        child == null ? block.withoutKey(name) : block.withValue(name, child.value), key, sources);
  }

  public @Nullable Node find(String name) {
    ConfigValue child = value instanceof ConfigObject block ? block.get(name) : null;
    return child == null || child.valueType() == ConfigValueType.NULL
        ? null
        : new Node(child, keyOf(name), sources);
  }

  private String keyOf(String name) {
    return key.isEmpty() ? name : key + "." + name;
  }

  /** The value at the end of a dotted path, if it is set. */
  public @Nullable Node findPath(String path) {
    int dot = path.indexOf('.');
    Node child = find(dot < 0 ? path : path.substring(0, dot));
    return dot < 0 || child == null ? child : child.findPath(path.substring(dot + 1));
  }

  /** The value under a key, or an empty block if that was left out. */
  public Node block(String name) {
    return has(name)
        ? get(name)
        : standIn(keyOf(name), Map.of(), key.isEmpty() ? place().atLine(0) : place());
  }

  /** Maps, lists, numbers or text, as if the job had them under that key, in that place. */
  public Node standIn(String wholeKey, Object plain, Place place) {
    return sources.node(wholeKey, plain, place);
  }

  /** Another value under the same key, in the same place. */
  public Node replacedBy(Object plain) {
    return standIn(key, plain, place());
  }

  public boolean has(String name) {
    return find(name) != null;
  }

  public Node get(String name) {
    Node child = find(name);
    if (child == null) {
      throw fault("needs the key " + name + ". Add it.");
    }
    return child;
  }

  /** Refuses a key that cannot stand here. The reason goes on from the key. */
  public void refuse(String name, String why) {
    if (has(name)) {
      throw get(name).fault(why);
    }
  }

  /** The one of two keys that is set. */
  public String either(String first, String second) {
    if (has(first) == has(second)) {
      throw has(first)
          ? get(second).fault("cannot go with " + first + ". Keep one of the two.")
          : fault("needs " + first + " or " + second + ". Add one.");
    }
    return has(first) ? first : second;
  }

  /** Refuses any other key, and names the nearest known one. */
  public void allow(Collection<String> known) {
    for (String name : keys()) {
      if (!known.contains(name)) {
        throw get(name).fault("is not a known key. " + sources.advice(name, known));
      }
    }
  }

  public String text() {
    if (!isText() || raw().isEmpty()) {
      throw mustBe("a name", "");
    }
    return raw();
  }

  /** The file that this value names, which is relative to where it was written. */
  public Location file() {
    return sources.source(value.origin()).location().sibling(text());
  }

  /** The files that this value names, in which a star stands for any text. At least one. */
  public List<Location> files() {
    return text().contains("*") ? file().matches(place().say(key)) : List.of(file());
  }

  /** Of one of this value's files. */
  public byte[] bytes(Location file, int megabytes, String kind) {
    return file.bytes(sources.files(), megabytes, place().say(kind));
  }

  /** Any number; {@code expected} describes the right ones. */
  public BigDecimal decimal(String expected) {
    BigDecimal number = isText() ? TypedNumbers.parse(raw()) : null;
    if (number == null) {
      throw mustBe(expected, isText() ? TypedNumbers.advice(raw()) : "");
    }
    return number;
  }

  public double number(Range range) {
    BigDecimal number = isText() ? TypedNumbers.parse(raw()) : null;
    if (number == null) {
      throw mustBe(range.describe(), isText() ? TypedNumbers.advice(raw()) : "");
    }
    if (!range.contains(number.doubleValue()) || (range.whole() && !TypedNumbers.isWhole(number))) {
      boolean selection = number.signum() < 0 && key.matches(".*\\.s(_[yrm0])?\\b.*");
      throw mustBe(range.describe(), selection ? " It is a division rate: neutral is 1." : "");
    }
    if (range.whole() && THOUSANDS_POINT.matcher(raw()).matches()) {
      throw fault(
          "is %s, which could mean %d or %s. Write it without the point.",
          raw(), number.intValue(), raw().replace(".", ""));
    }
    return number.doubleValue();
  }

  public int whole(int low, int high) {
    return (int) number(new Range(low, true, high, true));
  }

  public boolean flag() {
    return switch (isText() ? Words.fold(raw()) : "") {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw mustBe("true or false", "");
    };
  }

  public <E extends Enum<E>> E choice(Class<E> type) {
    List<String> names = new ArrayList<>();
    for (E choice : type.getEnumConstants()) {
      String name = choice.name().toLowerCase(Locale.ROOT);
      if (isText() && name.equals(Words.fold(raw()))) {
        return choice;
      }
      names.add(name);
    }
    throw mustBe("one of " + Words.list(names), "");
  }

  /** The one that this value names. {@code denial} is said of any other, after "which". */
  public <T> T oneOf(List<T> known, Function<T, String> nameOf, String denial, String plural) {
    List<String> names = known.stream().map(nameOf).toList();
    int index = names.stream().map(Words::fold).toList().indexOf(Words.fold(text()));
    if (index < 0) {
      String advice = names.isEmpty() ? "Add it." : Words.suggest(text(), names, plural);
      throw fault("is %s, which %s. %s", Words.quote(text()), denial, advice);
    }
    return known.get(index);
  }

  public String raw() {
    return String.valueOf(value.unwrapped()).strip();
  }
}
