package ecdnasweep.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Text files in the jar. */
public final class Assets {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.5.0/echarts.min.js";
  private static final Pattern IMPORT = Pattern.compile("(?m)^import \\{[^}]*} from '([^']+)';\n");

  private Assets() {}

  /** {@code name} is relative to this package, unless it starts with a slash. */
  public static String read(String name) {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      byte[] content = Objects.requireNonNull(in, name + " is not in the jar").readAllBytes();
      // A browser does the same before it checks a script's hash.
      return new String(content, UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The one script that a page carries: ECharts, then these modules and all that they import. Each
   * is named by its full path in the jar, and follows those that it imports. All share one scope,
   * so no name may be declared at the top of two of them.
   */
  static String script(List<String> modules) {
    Set<URI> seen = new HashSet<>();
    StringBuilder code = new StringBuilder();
    modules.forEach(module -> append(URI.create(module), seen, code));
    return read(ECHARTS) + "\n;(() => {\n'use strict';\n" + code + "})();\n";
  }

  private static void append(URI module, Set<URI> seen, StringBuilder code) {
    if (seen.add(module)) {
      String source = read(module.toString());
      IMPORT
          .matcher(source)
          .results()
          .forEach(use -> append(module.resolve(use.group(1)), seen, code));
      code.append(IMPORT.matcher(source).replaceAll("").replaceAll("(?m)^export ", ""));
    }
  }
}
