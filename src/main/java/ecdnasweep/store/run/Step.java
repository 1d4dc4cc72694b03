package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.io.Serializable;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One series of numbered chunks: those of the run itself, or those of a later addition.
 *
 * @param prefix sets its markers apart from those of other steps
 */
public record Step(String prefix) implements Serializable {
  public static final Step RUN = new Step("");

  public static Step addition(String name) {
    return new Step(name + "-");
  }

  String marker(int chunk) {
    return Layout.DONE + "/" + prefix + chunk;
  }

  String partial(int chunk) {
    return Layout.PARTIALS + "/" + prefix + chunk;
  }

  /** The chunks of this step that have a file in {@code folder}. */
  Set<Integer> chunksIn(Store store, String folder) throws IOException {
    return store.list(folder).stream()
        .filter(Pattern.compile(Pattern.quote(prefix) + "\\d{1,9}").asMatchPredicate())
        .map(name -> Integer.valueOf(name.substring(prefix.length())))
        .collect(Collectors.toSet());
  }
}
