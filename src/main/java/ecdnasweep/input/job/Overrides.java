package ecdnasweep.input.job;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import ecdnasweep.input.hocon.HoconSources;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Types;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE}: the value takes the place of whatever the key held. */
public final class Overrides {

  /** Keys that say the same thing in different ways: setting one drops the others. */
  private static final List<List<String>> RIVALS =
      List.of(
          List.of("cells", "time"),
          List.of("at_cells", "at_time", "below_cells", "after", "every"),
          List.of("keep", "share"),
          List.of("at_least", "at_most"),
          List.of("within", "relative"),
          List.of("count", "step"),
          List.of("uniform", "log_uniform", "normal", "log_normal"));

  /** Blocks whose keys the user names, so that none is another's rival. */
  private static final Set<String> NAMED = Set.of("let", "events", "models", "cultures", "where");

  private Overrides() {}

  static ConfigObject apply(ConfigObject job, String setting, HoconSources sources) {
    Place place = new Place(Place.SETTING + Words.shorten(setting), 0);
    String text = Encoding.clean(setting);
    int equals = text.indexOf('=');
    if (equals <= 0) {
      throw place.fault("write KEY=VALUE, such as --set stop.cells=1000.");
    }
    List<String> path = sources.path("", text.substring(0, equals), place);
    Types types = TypesReader.read(new Node(job, "", sources).find("types"));
    String first = path.get(0);
    if (GridKeys.phaseOf(first) > 0
        || new GridKeys(types).ofGrid().stream().map(Keys::firstPart).anyMatch(first::equals)) {
      path.add(0, "grid");
    }
    String typed = text.substring(equals + 1).strip();
    // The shell has taken off the quotes of a formula, or of a pattern of files.
    boolean quote = typed.matches("[^\\[{\"'“‘]*[(+*^][^\"]*");
    String last = path.get(path.size() - 1);
    String key = ConfigUtil.quoteString(last);
    Config parsed =
        sources.parse(quote ? literal(key, typed) : key + "=" + typed, place, Location.NOWHERE);
    ConfigValue value = parsed.root().get(last);
    if (value == null || parsed.root().size() > 1) {
      throw place.fault("give each key a --set of its own.");
    }
    ConfigValue changed = job;
    for (List<String> other : replaced(path, value.unwrapped() == null, types)) {
      changed = put(changed, other, ConfigValueFactory.fromAnyRef(null).withOrigin(value.origin()));
    }
    return (ConfigObject) put(changed, path, value);
  }

  /** The other keys that go: its spellings, as {@code yellow.s} of {@code s_y}, and its rivals. */
  private static List<List<String>> replaced(List<String> path, boolean removes, Types types) {
    List<List<String>> others = new ArrayList<>();
    if (path.get(0).equals("grid")) {
      int depth = path.size() > 2 && GridKeys.phaseOf(path.get(1)) > 0 ? 2 : 1;
      String key = String.join(".", path.subList(depth, path.size()));
      for (String other : types.find(key).map(Parameter::spellings).orElse(List.of())) {
        others.add(Keys.join(path.subList(0, depth), List.of(other.split("\\.", -1))));
      }
    }
    int last = path.size() - 1;
    if (!removes && last > 0 && !NAMED.contains(path.get(last - 1))) {
      RIVALS.stream()
          .filter(keys -> keys.contains(path.get(last)))
          .flatMap(List::stream)
          .forEach(rival -> others.add(Keys.join(path.subList(0, last), List.of(rival))));
    }
    return others;
  }

  /** A setting whose value is this very text, whatever characters it holds. */
  public static String literal(String key, String text) {
    return key + "=" + ConfigUtil.quoteString(text);
  }

  private static ConfigValue put(@Nullable ConfigValue old, List<String> path, ConfigValue value) {
    if (path.isEmpty()) {
      return value;
    }
    if (old instanceof ConfigList list
        && !list.isEmpty()
        && list.stream().allMatch(ConfigObject.class::isInstance)) {
      List<ConfigValue> blocks = new ArrayList<>();
      list.forEach(block -> blocks.add(put(block, path, value)));
      return ConfigValueFactory.fromIterable(blocks).withOrigin(list.origin());
    }
    ConfigObject block =
        old instanceof ConfigObject object
            ? object
            : ConfigValueFactory.fromMap(Map.of()).withOrigin(value.origin());
    String key = path.get(0);
    return block.withValue(key, put(block.get(key), path.subList(1, path.size()), value));
  }
}
