package ecdnasweep.input.counts;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.model.BadInputException;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What the files of one block hold, sorted by dataset, culture and moment.
 *
 * @param refused for each dataset whose file cannot be read, why. It does not end the others.
 */
public record Parts<T>(List<Part<T>> parts, Map<String, String> refused) {
  private static final int FILES_NOTED = 40;

  public static <T> Parts<T> of(T data) {
    return new Parts<>(List.of(new Part<>(null, "", "", data)), Map.of());
  }

  public <U> Parts<U> map(Function<T, U> change) {
    return new Parts<>(parts.stream().map(p -> p.with(change.apply(p.data()))).toList(), refused);
  }

  /** The reader takes a file, and where to give its account. */
  static <T> Parts<T> read(
      Node block, Set<String> notes, BiFunction<Location, Set<String>, List<Part<T>>> reader) {
    Node key = block.get("file");
    if (key.text().contains("*") && !Grouping.goesByFile(block, Grouping.KEYS)) {
      throw key.fault(
          "holds a *, so it needs by { dataset = file } beside it, or culture = file or at = file.");
    }
    List<Location> files = key.files();
    List<Part<T>> parts = new ArrayList<>();
    Map<String, String> refused = new TreeMap<>();
    Set<String> accounts = new LinkedHashSet<>();
    for (Location file : files) {
      try {
        parts.addAll(reader.apply(file, accounts));
      } catch (BadInputException e) {
        if (files.size() == 1 || !Grouping.goesByFile(block, List.of("dataset"))) {
          throw e;
        }
        refused.put(Grouping.nameOf(file, key), String.valueOf(e.getMessage()));
      }
    }
    if (parts.isEmpty()) {
      throw new BadInputException(refused.values().iterator().next());
    }
    accounts.stream().limit(FILES_NOTED).forEach(notes::add);
    if (accounts.size() > FILES_NOTED) {
      notes.add(key.place().say("read " + Words.count(accounts.size(), "file") + " in all."));
    }
    refused.forEach((dataset, why) -> notes.add(dataset + " is left out. " + why));
    parts.sort(Part.ORDER);
    return new Parts<>(List.copyOf(parts), refused);
  }
}
