package ecdnasweep.input.hocon;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A value of a job, with its key and place. Its readers refuse a value of the wrong kind. */
public final class Node {
  private static final Pattern THOUSANDS_POINT = Pattern.compile("[1-9]\\d{0,2}\\.000");

  private final ConfigValue value;
  private final String key;
  private final HoconSources sources;

  /** Values that {@link #with} has put in from elsewhere, and that keep their own keys. */
  private final Map<String, Node> borrowed = new HashMap<>();

  public Node(ConfigValue value, String key, HoconSources sources) {
    this.value = value;
    this.key = key;
    this.sources = sources;
  }

  /** The whole path, such as {@code grid.phase2.s_y}. */
  public String key() {
    return key;
  }

  public Place place() {
    return sources.place(value.origin());
  }

  /** A fault whose message goes on from the key, such as "needs a value". */
  public BadInputException fault(String predicate) {
    return place().fault(Words.shorten(key) + " " + predicate);
  }

  public BadInputException fault(String format, Object... parts) {
    return fault(String.format(Locale.ROOT, format, parts));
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

  /** The elements of a list; any other value is a list of one. */
  public List<Node> items() {
    return value instanceof ConfigList list
        ? list.stream().map(item -> new Node(item, key, sources)).toList()
        : List.of(this);
  }

  /** The keys of a block, in the order of their lines. A key that is null is not set. */
  public List<String> keys() {
    if (!(value instanceof ConfigObject block)) {
      throw mustBe("a block in braces", "");
    }
    List<String> keys = new ArrayList<>(block.keySet());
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
    if (!(value instanceof ConfigObject block)) {
      throw mustBe("a block in braces", "");
    }
    ConfigValue changed =
        child == null ? block.withoutKey(name) : block.withValue(name, child.value);
    Node copy = new Node(changed.withOrigin(block.origin()), key, sources);
    copy.borrowed.putAll(borrowed);
    copy.borrowed.compute(name, (unused, old) -> child);
    return copy;
  }

  public @Nullable Node find(String name) {
    if (borrowed.containsKey(name)) {
      return borrowed.get(name);
    }
    ConfigValue child = value instanceof ConfigObject block ? block.get(name) : null;
    return child == null || child.valueType() == ConfigValueType.NULL
        ? null
        : new Node(child, key.isEmpty() ? name : key + "." + name, sources);
  }

  /** The value at the end of a dotted path, if it is set. */
  public @Nullable Node findPath(String path) {
    int dot = path.indexOf('.');
    Node child = find(dot < 0 ? path : path.substring(0, dot));
    return dot < 0 || child == null ? child : child.findPath(path.substring(dot + 1));
  }

  /** Stands for a block under this one that was left out. */
  public Node emptyBlock(String name) {
    return new Node(
        ConfigValueFactory.fromMap(Map.of()), key.isEmpty() ? name : key + "." + name, sources);
  }

  /** This block with maps, lists or text at a dotted path, as if written where {@code at} is. */
  public Node with(String path, Object plain, Node at) {
    ConfigValue added = at.replacedBy(plain).value;
    return new Node(((ConfigObject) value).toConfig().withValue(path, added).root(), key, sources);
  }

  /** Another value under the same key, in the same place. */
  public Node replacedBy(Object plain) {
    return new Node(
        ConfigValueFactory.fromAnyRef(plain, value.origin().description()), key, sources);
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
      if (!known.contains(name) && !(key.isEmpty() && sources.variables().contains(name))) {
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
    return sources.location(value.origin()).sibling(text());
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
          "is %s, which could mean %d or %s. Write it without the point."
              .formatted(raw(), number.intValue(), raw().replace(".", "")));
    }
    return number.doubleValue();
  }

  public int whole(int low, int high) {
    return (int) number(new Range(low, true, high, true));
  }

  /** The whole number under a key of this block. */
  public int whole(String name, int low, int high, int fallback) {
    return has(name) ? get(name).whole(low, high) : fallback;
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

  public String raw() {
    return String.valueOf(value.unwrapped()).strip();
  }
}
