package ecdnasweep.input.job;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import ecdnasweep.input.hocon.HoconPreprocessor;
import ecdnasweep.input.hocon.HoconSources;
import ecdnasweep.input.hocon.KeyTree;
import ecdnasweep.input.hocon.Location;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE}: the value takes the place of whatever the key held. */
public final class Overrides {

  /** Keys that say the same thing in two ways: setting one drops the other. */
  private static final Map<String, String> RIVALS =
      Map.of(
          "cells", "time",
          "time", "cells",
          "at_cells", "at_time",
          "at_time", "at_cells",
          "count", "step",
          "step", "count",
          "uniform", "log_uniform",
          "log_uniform", "uniform");

  private Overrides() {}

  static ConfigObject apply(ConfigObject job, String setting, HoconSources sources) {
    Place place = new Place(Place.SETTING + Words.shorten(setting), 0);
    String text = Encoding.clean(setting);
    int equals = text.indexOf('=');
    if (equals <= 0) {
      throw place.fault("write KEY=VALUE, such as --set stop.cells=1000.");
    }
    List<String> path = HoconPreprocessor.path(text.substring(0, equals), place);
    if (GridReader.isKey(path.get(0))) {
      path.add(0, "grid");
    }
    Config parsed = sources.parse("value" + text.substring(equals), place, Location.NOWHERE);
    ConfigValue value = parsed.root().get("value");
    if (value == null || parsed.root().size() > 1 || path.size() > KeyTree.LEVELS) {
      throw place.fault("give each key a --set of its own.");
    }
    return (ConfigObject) put(job, path, value);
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
    if (path.size() == 1 && value.unwrapped() != null) {
      block = block.withoutKey(RIVALS.getOrDefault(key, key));
    }
    return block.withValue(key, put(block.get(key), path.subList(1, path.size()), value));
  }
}
