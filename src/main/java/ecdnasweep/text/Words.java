package ecdnasweep.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Compares and quotes the names that users type. */
public final class Words {
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 32;

  private Words() {}

  /** The one spelling of all that count as the same name. */
  public static String fold(String name) {
    return Encoding.composed(name.strip())
        .toLowerCase(Locale.ROOT)
        .replace('-', '_')
        .replace(' ', '_')
        .replace("realization", "realisation");
  }

  /** The known name that {@code typed} is most likely a slip for, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String word = fold(shorten(typed));
    String best = null;
    int least = Math.max(2, word.length() / 3 + 1) + 1;
    for (String candidate : known) {
      String name = fold(shorten(candidate));
      int distance = distance(word.replace("_", ""), name.replace("_", ""));
      if (distance < least && 2 * distance < Math.max(word.length(), name.length())) {
        best = candidate;
        least = distance;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Suggests the nearest name, or else lists them all as "The {@code plural} are ...". */
  public static String suggest(String typed, Collection<String> known, String plural) {
    return nearest(typed, known)
        .map(name -> "Did you mean " + shorten(name) + "?")
        .orElseGet(() -> "The " + plural + " are " + list(known) + ".");
  }

  public static String list(Collection<String> names) {
    return names.stream().limit(MOST_LISTED).map(Words::shorten).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? ", ..." : "");
  }

  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  public static String shorten(String text) {
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return Encoding.clean(shown).replace('\n', ' ');
  }

  /** Such as "1 row" and "1,200 rows". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /** Levenshtein's distance, with a swap of neighbours as one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
