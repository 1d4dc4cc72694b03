package ecdnasweep.stats.measure;

import ecdnasweep.model.Recording;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** All that is measured on cells of some types, in the order of a table's rows. */
public final class Measures {
  private static final ConcurrentMap<Types, Measures> KNOWN = new ConcurrentHashMap<>();

  private final Types types;
  private final List<Subpopulation> subpopulations;
  private final List<Measure> all = new ArrayList<>();
  private final Map<List<String>, Measure> byLabels = new HashMap<>();

  private Measures(Types types) {
    this.types = types;
    subpopulations = Subpopulation.of(types);
    List<Subpopulation> main = Subpopulation.main(types);
    for (Subpopulation cells : subpopulations) {
      for (Statistic statistic : Statistic.values()) {
        boolean applies =
            switch (statistic.subject) {
              case ANY_CELLS -> true;
              case CARRIERS -> main.contains(cells) && !cells.equals(Subpopulation.FREE);
              case TYPE, TYPE_PAIR, WHOLE, HISTORY -> cells.equals(Subpopulation.ALL);
            };
        if (applies) {
          addEach(cells, statistic);
        }
      }
    }
  }

  public static Measures of(Types types) {
    return KNOWN.computeIfAbsent(types, Measures::new);
  }

  private void addEach(Subpopulation cells, Statistic statistic) {
    int series = subpopulations.indexOf(cells);
    switch (statistic.subject) {
      case TYPE ->
          IntStream.range(0, types.count())
              .forEach(type -> add(cells, statistic, subpopulations.size() + type, type, -1));
      case TYPE_PAIR -> {
        for (int type = 0; type < types.count(); type++) {
          for (int other = type + 1; other < types.count(); other++) {
            add(cells, statistic, series, type, other);
          }
        }
      }
      default -> add(cells, statistic, series, -1, -1);
    }
  }

  private void add(Subpopulation cells, Statistic statistic, int series, int type, int other) {
    List<String> names =
        IntStream.of(type, other).filter(index -> index >= 0).mapToObj(types::name).toList();
    // The paper's types have one pair, whose statistic goes by its bare name.
    boolean bare = names.isEmpty() || (other >= 0 && types.isPaper());
    String label = statistic.label() + (bare ? "" : "_" + String.join("_", names));
    String title = statistic.title().formatted(names.toArray());
    Measure measure = new Measure(all.size(), cells, statistic, label, title, series, type, other);
    all.add(measure);
    byLabels.putIfAbsent(measure.labels(), measure);
  }

  public List<Measure> all() {
    return Collections.unmodifiableList(all);
  }

  /** Those that a recording has at every point. */
  public List<Measure> recordedBy(Recording recording) {
    return recordedBy(recording, statistic -> false);
  }

  /** The same with those of a realisation's history that have a meaning at some point. */
  public List<Measure> recordedBy(Recording recording, Predicate<Statistic> history) {
    return all.stream()
        .filter(measure -> recording.elapsed() || measure.statistic() != Statistic.ELAPSED)
        .filter(
            measure ->
                measure.statistic().subject != Statistic.Subject.HISTORY
                    || history.test(measure.statistic()))
        .toList();
  }

  /** By the names that the tables give it. */
  public Optional<Measure> find(String subpopulation, String statistic) {
    return Optional.ofNullable(byLabels.get(List.of(subpopulation, statistic)));
  }

  /** Of a statistic that belongs to no type, and that these cells have. */
  public Measure get(Subpopulation subpopulation, Statistic statistic) {
    return find(subpopulation.label(), statistic.label()).orElseThrow();
  }

  /** There is a series of sums for each subpopulation, and then for each type. */
  public int series() {
    return subpopulations.size() + types.count();
  }
}
