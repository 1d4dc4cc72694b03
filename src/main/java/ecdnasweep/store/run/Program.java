package ecdnasweep.store.run;

import java.util.Locale;
import java.util.ResourceBundle;

/** How this program signs its results. */
public final class Program {
  public static final String NAME = "ecdna-sweep";

  private Program() {}

  /** The version in pom.xml. */
  public static String version() {
    return ResourceBundle.getBundle("ecdnasweep.version", Locale.ROOT).getString("version");
  }
}
