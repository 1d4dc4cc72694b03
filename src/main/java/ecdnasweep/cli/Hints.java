package ecdnasweep.cli;

import ecdnasweep.store.run.Program;
import java.util.regex.Pattern;

/** Parts of the commands that we suggest, ready to paste into a shell. */
final class Hints {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  private Hints() {}

  /** The launcher, as the user named it. */
  static String command() {
    return quote(System.getenv().getOrDefault("ECDNA_COMMAND", Program.NAME));
  }

  /** One shell word that stands for {@code path}, and cannot be taken for an option. */
  static String quote(String path) {
    String word = path.startsWith("-") ? "./" + path : path;
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
