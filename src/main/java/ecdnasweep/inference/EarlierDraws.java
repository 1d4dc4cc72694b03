package ecdnasweep.inference;

import ecdnasweep.store.run.ResultsFolder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The draws that a finished folder has kept. An extension does not simulate them again. */
record EarlierDraws(List<Batch> batches) implements Serializable {
  static final EarlierDraws NONE = new EarlierDraws(List.of());

  /** The state of one chunk, which holds the draws from {@code from} up to {@code to}. */
  record Batch(ResultsFolder folder, int chunk, int from, int to) implements Serializable {}

  static EarlierDraws of(ResultsFolder folder) {
    List<Batch> batches = new ArrayList<>();
    for (int chunk : folder.keptStates()) {
      List<StoredDraw> draws = load(folder, chunk);
      if (!draws.isEmpty()) {
        int from = draws.get(0).number();
        batches.add(new Batch(folder, chunk, from, from + draws.size()));
      }
    }
    return new EarlierDraws(batches);
  }

  /** None if the state is lost or damaged. */
  private static List<StoredDraw> load(ResultsFolder folder, int chunk) {
    return folder.keptState(chunk).map(StoredDraw::fromBytes).orElse(List.of());
  }

  /** The batches that hold any of these draws. */
  EarlierDraws within(int from, int to) {
    return new EarlierDraws(
        batches.stream().filter(own -> own.from < to && own.to > from).toList());
  }

  Map<Integer, StoredDraw> byNumber() {
    Map<Integer, StoredDraw> draws = new HashMap<>();
    batches.forEach(
        own -> load(own.folder, own.chunk).forEach(draw -> draws.put(draw.number(), draw)));
    return draws;
  }
}
