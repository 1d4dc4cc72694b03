package ecdnasweep.input.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import ecdnasweep.input.hocon.HoconText.Mention;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the texts of one job with the HOCON library, and remembers where each value came from. */
public final class HoconSources {
  public static final int MEGABYTES = 1;
  private static final int INCLUDES = 100;
  private static final int INCLUDE_LEVELS = 10;
  private static final int REFERENCES = 100;

  /** Characters that references may copy. */
  private static final double COPIED = 8e6;

  /** The library merges origins as text, so each source goes by a name that can be found in it. */
  private static final Pattern ORIGIN = Pattern.compile("<source (\\d+)>(?:: (\\d+))?");

  private static final int LONGEST_KEY = 400;
  private static final Pattern QUOTED = Pattern.compile(HoconText.STRAIGHT);

  /** Parts a key, also in quotes, as JSON needs. But a name may hold one, as "dose 2.5" does. */
  private static final Pattern DOT = Pattern.compile("(?<!\\d)\\.(?! |$)|\\.(?![\\d ]|$)");

  /** Where a value was written, and the file beside which those that it names are. */
  record Source(Place place, Location location) {}

  private final JobFiles files;
  private final BiFunction<String, Collection<String>, String> adviser;
  private final List<Source> sources = new ArrayList<>();
  private final Set<String> variables = new HashSet<>();
  private final Map<List<String>, String> spellings = new HashMap<>();
  private int includes;
  private long characters;
  private double copies = 1;

  public HoconSources(JobFiles files, BiFunction<String, Collection<String>, String> adviser) {
    this.files = files;
    this.adviser = adviser;
  }

  /** What was probably meant by a key that is not among the known ones. */
  String advice(String key, Collection<String> known) {
    return adviser.apply(key, known);
  }

  JobFiles files() {
    return files;
  }

  /** Keys at the top that some {@code ${...}} refers to. */
  public Set<String> variables() {
    return variables;
  }

  /** Parses a text whose includes, and other files, are beside {@code location}. */
  public Config parse(String text, Place source, Location location) {
    return parse(text, source, location, 0);
  }

  /** Of plain maps, lists, numbers and texts, such as a stored job, whose key is empty. */
  public Node node(String key, Object plain, Place source) {
    String origin = "<source " + sources.size() + ">";
    sources.add(new Source(source, Location.NOWHERE));
    return new Node(ConfigValueFactory.fromAnyRef(folded("", plain), origin), key, this);
  }

  private @Nullable Object folded(String key, @Nullable Object plain) {
    if (plain instanceof Map<?, ?> block) {
      Map<String, @Nullable Object> copy = new HashMap<>();
      block.forEach(
          (name, value) -> {
            String own = fold(key, name.toString());
            copy.put(own, folded(own, value));
          });
      return copy;
    }
    return plain instanceof List<?> list ? list.stream().map(v -> folded(key, v)).toList() : plain;
  }

  /** The parts of a key such as {@code Grid.P_Y}, each in its one spelling. */
  public List<String> path(String parent, String key, Place place) {
    if (key.length() > LONGEST_KEY) {
      throw place.fault(Words.quote(key) + " is too long for a key. Is this a job file?");
    }
    String plain;
    try {
      plain =
          QUOTED
              .matcher(key)
              .replaceAll(q -> Matcher.quoteReplacement(ConfigUtil.splitPath(q.group()).get(0)));
    } catch (ConfigException e) {
      throw place.fault(explain(e));
    }
    List<String> path = new ArrayList<>();
    for (String part : DOT.split(plain.strip(), -1)) {
      String name = Encoding.clean(part).replaceAll("^['“”„‘’]|['“”‘’]$", "");
      if (name.isBlank()) {
        throw place.fault(Words.quote(key) + " is not a key. Write one such as stop.cells.");
      }
      path.add(fold(path.isEmpty() ? parent : path.get(path.size() - 1), name));
    }
    TypedKeys.requireLevel(path.size(), place);
    return path;
  }

  private String fold(String parent, String typed) {
    spellings.putIfAbsent(List.of(parent, Words.fold(typed)), typed.strip());
    return Words.fold(typed);
  }

  /** As it was first typed under that key, or at the top of an included file. */
  String spelling(String parent, String key) {
    return spellings.getOrDefault(
        List.of(parent, key), spellings.getOrDefault(List.of("", key), key));
  }

  Source source(@Nullable ConfigOrigin origin) {
    Matcher match = ORIGIN.matcher(origin == null ? "" : origin.description());
    if (!match.find()) {
      return sources.get(0);
    }
    Source whole = sources.get(Integer.parseInt(match.group(1)));
    return match.group(2) == null
        ? whole
        : new Source(whole.place().atLine(Integer.parseInt(match.group(2))), whole.location());
  }

  private Config parse(String text, Place source, Location location, int level) {
    characters += text.length();
    ConfigParseOptions options =
        ConfigParseOptions.defaults().setOriginDescription("<source " + sources.size() + ">");
    sources.add(new Source(source, location));
    HoconText typed = new HoconText(text, source, this);
    // The library's own includer would fetch URLs and skip missing files.
    ConfigIncluder includer =
        new ConfigIncluder() {
          @Override
          public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
          }

          @Override
          public ConfigObject include(ConfigIncludeContext context, String index) {
            return included(typed.includes.get(Integer.parseInt(index)), location, level);
          }
        };
    try {
      Config config = ConfigFactory.parseString(typed.respelt(), options.setIncluder(includer));
      return typed.references.isEmpty() ? config : resolve(config, typed.references);
    } catch (ConfigException e) {
      throw source(e.origin()).place().fault(explain(e));
    }
  }

  /** Only plain values may be referred to, so that a few lines cannot grow without bound. */
  private Config resolve(Config config, List<Mention> references) {
    copies *= 1 + references.size();
    if (references.size() > REFERENCES || copies * characters > COPIED) {
      throw references.get(0).place().fault("there are too many ${...}. Write some values out.");
    }
    for (Mention reference : references) {
      String shown = Words.shorten(reference.name());
      Place place = reference.place();
      if (!isPlain(config, reference.name())) {
        throw place.fault("${%s} holds another ${...}. Refer to a plain value.", shown);
      }
      if (!config.hasPath(reference.name())) {
        throw place.fault(
            "${%s} is not a key of this file, and environment variables are not read. Write the key's whole path, or pass the value with --set.",
            shown);
      }
      variables.add(ConfigUtil.splitPath(reference.name()).get(0));
    }
    return config.resolve(ConfigResolveOptions.noSystem());
  }

  private static boolean isPlain(Config config, String path) {
    try {
      return !config.hasPath(path) || config.getValue(path).atKey("value").isResolved();
    } catch (ConfigException.NotResolved e) {
      return false;
    }
  }

  private static String explain(ConfigException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof ConfigException.WrongType) {
      return "two values stand side by side. Put a comma or a new line between them.";
    }
    if (message.contains("had token: ','") || message.contains("two trailing commas")) {
      return "there is a comma too many. Remove it.";
    }
    if (message.contains("backslash") || message.contains("escape")) {
      return "a backslash in quotes begins an escape. Write a path with /, or double each \\.";
    }
    String reason = ORIGIN.matcher(message).replaceAll("").replaceFirst("^[-\\d]*: ", "");
    return "this is not valid HOCON: " + Words.shorten(reason);
  }

  private ConfigObject included(Mention mention, Location from, int level) {
    Place place = mention.place();
    if (level == INCLUDE_LEVELS || ++includes > INCLUDES) {
      throw place.fault(
          "there are too many includes. Does %s include itself?", Words.shorten(mention.name()));
    }
    Location location = from.sibling(mention.name());
    if (!location.fileName().contains(".")) {
      location = new Location(location.text() + ".conf");
    }
    String text = location.read(files, MEGABYTES, place.say("the included file"));
    if (characters + text.length() > MEGABYTES << 20) {
      throw place.fault(
          "with its includes the job is over %d MB. Use ranges in place of long lists.", MEGABYTES);
    }
    return parse(text, new Place(location.text(), 0), location, level + 1).root();
  }
}
