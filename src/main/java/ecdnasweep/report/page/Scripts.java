package ecdnasweep.report.page;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Joins JavaScript modules into the one script that a page carries. Each module follows those that
 * it imports, and all share one scope, so no name may be declared at the top of two of them.
 */
final class Scripts {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.5.0/echarts.min.js";
  private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from '([^']+)';\n");

  private final Set<URI> seen = new HashSet<>();
  private final StringBuilder code = new StringBuilder();

  private Scripts() {}

  /**
   * ECharts, then these modules and all that they import. Each is named by its full path in the
   * jar.
   */
  static String join(List<String> modules) {
    Scripts scripts = new Scripts();
    modules.forEach(module -> scripts.add(URI.create(module)));
    return Assets.read(ECHARTS) + "\n;(() => {\n'use strict';\n" + scripts.code + "})();\n";
  }

  private void add(URI module) {
    if (seen.add(module)) {
      String source = Assets.read(module.toString());
      IMPORT.matcher(source).results().forEach(found -> add(module.resolve(found.group(1))));
      code.append(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", ""));
    }
  }
}
