package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.job.SweepJob;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Layout;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.CopyTask.Source;
import ecdnasweep.sweep.CopyTask.Taken;
import ecdnasweep.sweep.OpenPoint.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a sweep can reuse of a folder that it extends or repairs. A point that needs no more
 * realisations has its rows copied. One that does goes on from the summary that was kept of it.
 */
final class EarlierResults {
  /** Reading a row and writing it again, as a multiple of only writing it. */
  private static final double COPY_TO_WRITE = 5;

  private static final double SECONDS_FOR_A_ROW = 1e-6;

  private final ResultsFolder folder;
  private final SweepJob job;
  private final SweepSettings study;
  private final SweepGrowth growth;
  private final SweepSettings earlierStudy;
  private final List<Table> tables;
  private final Map<String, Set<String>> files = new HashMap<>();

  /** The points whose first realisations' rows are copied, by their earlier numbers. */
  private final Map<Integer, Taken> taken = new HashMap<>();

  private final BitSet covered = new BitSet();
  private final List<OpenPoint> continued = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  EarlierResults(ResultsFolder folder, List<Damage> damage, SweepJob job, SweepSettings study) {
    this.folder = folder;
    this.job = job;
    this.study = study;
    growth = new SweepGrowth(folder.record().identity(), job);
    earlierStudy = SweepSettings.of(growth.earlier(), study.engine());
    tables = SweepTables.ofPoints(job);
    tables.forEach(table -> files.put(table.name(), Set.copyOf(folder.files(table.name()))));
    if (growth.stopsNoSooner()
        && study.recordsPhases() == earlierStudy.recordsPhases()
        && damage.stream().allMatch(this::sparesOtherChunks)) {
      Set<Integer> damaged =
          damage.stream()
              .filter(found -> !Collections.disjoint(found.tables(), files.keySet()))
              .map(found -> Layout.chunkOf(found.file()))
              .collect(Collectors.toSet());
      Set<Integer> withState = Set.copyOf(folder.keptStates());
      // A chunk writes a point's row, its summaries and its kept state under one number.
      folder.files(SweepTables.POINTS).stream()
          .map(Layout::chunkOf)
          .filter(chunk -> !damaged.contains(chunk))
          .forEach(chunk -> takeChunk(chunk, withState.contains(chunk)));
      tables.stream().filter(SweepTables::isByRealisation).forEach(this::takeRealisations);
    }
  }

  /**
   * Which points a lost file of single realisations held cannot be told, nor what an unnamed one
   * did.
   */
  private boolean sparesOtherChunks(Damage damage) {
    return damage.kind() != Damage.Kind.SHORT
        && tables.stream()
            .noneMatch(
                table ->
                    SweepTables.isByRealisation(table) && damage.tables().contains(table.name()))
        && damage.tables().size() == 1;
  }

  private void takeChunk(int chunk, boolean listedWithState) {
    Map<Integer, Integer> used = new LinkedHashMap<>();
    String file = Layout.chunkFile(chunk);
    folder
        .read(SweepTables.POINTS)
        .file(file)
        .columns("point", "realisations")
        .forEach(row -> used.put(row.getInt("point"), row.getInt("realisations")));
    boolean withState = listedWithState && folder.hasKeptState(chunk);
    Map<Integer, Taken> finished = new HashMap<>();
    StoppingRule rule = new StoppingRule(study);
    used.forEach(
        (index, realisations) -> {
          int newIndex = growth.newIndex(index);
          GridPoint point = study.priced(newIndex, job.points().get(newIndex));
          if (growth.stopsAgainAt(realisations)) {
            finished.put(index, take(index, point, realisations));
          } else if (withState && earlierStudy.keeps(point, realisations)) {
            int done = take(index, point, SummaryTree.leading(realisations)).realisations();
            // Every checkpoint before the earlier stop has failed, at a precision no finer than
            // this.
            continued.add(
                new OpenPoint(
                    point, done, new Origin(true, chunk, index), rule.before(realisations)));
          }
        });
    if (!finished.isEmpty()) {
      List<Table> summaries =
          tables.stream()
              .filter(table -> !SweepTables.isByRealisation(table) && filesOf(table).contains(file))
              .toList();
      sources.add(
          new Source(
              chunk,
              summaries,
              finished,
              withState,
              finished.size() * COPY_TO_WRITE * study.secondsForRows()));
    }
  }

  private Taken take(int index, GridPoint point, int realisations) {
    Taken rows = new Taken(point, realisations);
    taken.put(index, rows);
    covered.set(point.index());
    return rows;
  }

  private void takeRealisations(Table table) {
    for (String file : folder.files(table.name())) {
      Map<Integer, Taken> points = new HashMap<>();
      long rows =
          folder
              .read(table.name())
              .file(file)
              .survey(
                  index -> {
                    Taken point = taken.get(index);
                    if (point != null) {
                      points.put(index, point);
                    }
                  });
      if (!points.isEmpty()) {
        sources.add(
            new Source(
                Layout.chunkOf(file), List.of(table), points, false, rows * SECONDS_FOR_A_ROW));
      }
    }
  }

  private Set<String> filesOf(Table table) {
    return files.getOrDefault(table.name(), Set.of());
  }

  ResultsFolder folder() {
    return folder;
  }

  /** Whether the point with this new number is copied or continued. */
  boolean covers(int index) {
    return covered.get(index);
  }

  /** In the order of their chunks, so that a task loads few states. */
  List<OpenPoint> continued() {
    return continued;
  }

  double copySeconds() {
    return sources.stream().mapToDouble(Source::seconds).sum();
  }

  List<Task> copies(double chunkSeconds) {
    return Bundle.cut(sources, Source::seconds, chunkSeconds).stream()
        .<Task>map(
            bundle -> new CopyTask(bundle.seconds(), study.columns(), folder, bundle.items()))
        .toList();
  }
}
