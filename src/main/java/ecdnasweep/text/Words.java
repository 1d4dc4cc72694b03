package ecdnasweep.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares and quotes the names that users type. */
public final class Words {
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 32;

  private Words() {}

  /** The one spelling of all that count as the same name. */
  public static String fold(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replace('-', '_')
        .replace(' ', '_')
        .replace("realization", "realisation");
  }

  /** Whether the text fits a pattern in which a star stands for any characters. */
  public static boolean fits(String text, String pattern) {
    // The library reads ? as any one character, which here is a mark like any other.
    return FilenameUtils.wildcardMatch(text.replace('?', '\0'), pattern.replace('?', '\0'));
  }

  /** The known name that {@code typed} is most likely a slip for, if any is close. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String word = fold(shorten(typed));
    String best = null;
    int least = Math.max(2, word.length() / 3 + 1) + 1;
    for (String candidate : known) {
      String name = fold(shorten(candidate));
      int distance =
          LevenshteinDistance.getDefaultInstance()
              .apply(word.replace("_", ""), name.replace("_", ""));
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

  /** Such as "a, b and c". */
  public static String and(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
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
    return Numbers.whole(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
