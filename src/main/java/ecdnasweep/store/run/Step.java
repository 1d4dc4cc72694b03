package ecdnasweep.store.run;

import ecdnasweep.store.fs.Store;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;

/** One series of numbered chunks: those of the run itself, or those of a later addition. */
public record Step(String name) implements Serializable {
  public static final Step RUN = new Step("run");

  private static final String STATE = ".bin";

  private String prefix() {
    return equals(RUN) ? "" : name + "-";
  }

  String marker(int chunk) {
    return Layout.DONE + "/" + prefix() + chunk;
  }

  String partial(int chunk) {
    return Layout.PARTIALS + "/" + prefix() + chunk + STATE;
  }

  String kept(int chunk) {
    return Layout.STATE + "/" + prefix() + chunk + STATE;
  }

  String fileList() {
    return Layout.CHECKSUMS + "/" + name + ".csv";
  }

  /** The names of this step's markers or states in {@code folder}, each with that folder. */
  List<String> filesIn(Store store, String folder) throws IOException {
    return store.list(folder).stream()
        .filter(Pattern.compile(Pattern.quote(prefix()) + "\\d{1,9}(\\.bin)?").asMatchPredicate())
        .map(file -> folder + "/" + file)
        .toList();
  }
}
