package ecdnasweep.store.run;

import ecdnasweep.model.BadInputException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Something wrong with the files of a folder.
 *
 * @param file within the folder; for {@link Kind#SHORT} and {@link Kind#SURPLUS}, the suspect
 *     tables in words
 * @param tables those that cannot be trusted because of it
 */
public record Damage(Step step, Kind kind, String file, List<String> tables) {
  private static final int MOST_NAMED = 5;

  /** The last two are found only in folders that have no list of their files. */
  public enum Kind {
    MISSING("is missing"),
    CHANGED("is damaged"),
    EXTRA("is not one of the results' own files"),
    SHORT("has lost a file"),
    SURPLUS("has more files than were written");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** Of one file in a table's folder. */
  static Damage of(Step step, Kind kind, String file) {
    return new Damage(step, kind, file, List.of(file.substring(0, file.indexOf('/'))));
  }

  /** False if a file of the user's is the trouble. */
  public boolean isRepairable() {
    return kind != Kind.EXTRA && kind != Kind.SURPLUS;
  }

  /** Names the first few files, in whole sentences. */
  public static String list(List<Damage> damage, ResultsFolder folder) {
    String named =
        damage.stream()
            .limit(MOST_NAMED)
            .map(found -> folder.pathOf(found.file) + " " + found.kind.words + ".")
            .collect(Collectors.joining(" "));
    int more = damage.size() - MOST_NAMED;
    return more > 0 ? named + " Further such files: " + more + "." : named;
  }

  /** The same, with the fix. */
  public static String describe(List<Damage> damage, ResultsFolder folder) {
    String kind = folder.record().identity().kind();
    List<String> commands =
        damage.stream()
            .filter(Damage::isRepairable)
            .map(found -> "`" + (found.step.equals(Step.RUN) ? kind : found.step.name()) + "`")
            .distinct()
            .toList();
    return list(damage, folder)
        + (damage.stream().allMatch(Damage::isRepairable)
            ? ""
            : " Move what is yours out of the table's folder, where readers would take it for rows.")
        + (commands.isEmpty()
            ? ""
            : " To repair the folder, repeat its "
                + String.join(" command, and then its ", commands)
                + " command.");
  }

  /** Does nothing if there is no damage. */
  public static void refuse(List<Damage> damage, ResultsFolder folder) {
    if (!damage.isEmpty()) {
      throw new BadInputException(describe(damage, folder));
    }
  }
}
