package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Recording;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.Damage;
import ecdnasweep.store.run.Layout;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.CopyTask.Source;
import ecdnasweep.sweep.OpenPoint.StoredSummary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a sweep can reuse of a folder that it extends or repairs. A point that needs no more
 * realisations has its rows copied. One that does goes on from the summary that was kept of it.
 */
final class EarlierResults {
  private final ResultsFolder folder;
  private final SweepJob job;
  private final SweepSettings settings;
  private final SweepSettings earlierSettings;
  private final JobDifference difference;
  private final boolean sameColumns;

  /** The files of each table that has summaries of points. */
  private final Map<Table, Set<String>> summaryFiles = new LinkedHashMap<>();

  /** The points whose realisations' own rows are copied, by their earlier numbers. */
  private final Map<Integer, OpenPoint> taken = new HashMap<>();

  private final List<OpenPoint> continued = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  EarlierResults(ResultsFolder folder, List<Damage> damage, SweepJob earlier, SweepJob job) {
    this.folder = folder;
    this.job = job;
    settings = SweepSettings.of(job);
    earlierSettings = SweepSettings.of(earlier);
    difference = new JobDifference(earlier, job);
    sameColumns = earlier.columns().equals(job.columns());
    if (difference.stopsNoSooner()
        && settings.recordsPhases() == earlierSettings.recordsPhases()
        && settings.detectionInKey() == earlierSettings.detectionInKey()) {
      takeWhatIsSound(damage);
    }
  }

  private void takeWhatIsSound(List<Damage> damage) {
    List<Table> byRealisation = new ArrayList<>();
    for (Table table : SweepTables.ofPoints(job)) {
      if (SweepTables.isByRealisation(table)) {
        byRealisation.add(table);
      } else {
        summaryFiles.put(table, Set.copyOf(folder.files(table.name())));
      }
    }
    // A chunk writes a point's row, its summaries and its kept state under one number.
    Set<String> sound = new LinkedHashSet<>(folder.files(SweepTables.POINTS));
    for (Damage found : damage) {
      // Which points a lost file of single realisations held cannot be told, nor what an unnamed
      // one did.
      if (found.kind() == Damage.Kind.SHORT
          || found.tables().size() != 1
          || Table.names(byRealisation).containsAll(found.tables())) {
        return;
      }
      if (Table.names(List.copyOf(summaryFiles.keySet())).containsAll(found.tables())) {
        sound.remove(Layout.chunkFile(Layout.chunkOf(found.file())));
      }
    }
    Set<Integer> withState = Set.copyOf(folder.keptStates());
    for (String file : sound) {
      int chunk = Layout.chunkOf(file);
      takeChunk(file, withState.contains(chunk) && folder.hasKeptState(chunk));
    }
    byRealisation.forEach(this::takeRealisations);
  }

  private void takeChunk(String file, boolean withState) {
    Map<Integer, Integer> used = new LinkedHashMap<>();
    folder
        .read(SweepTables.POINTS)
        .file(file)
        .columns("point", "realisations")
        .forEach(row -> used.put(row.getInt("point"), row.getInt("realisations")));
    Map<Integer, OpenPoint> finished = new HashMap<>();
    for (Map.Entry<Integer, Integer> row : used.entrySet()) {
      int index = row.getKey();
      int realisations = row.getValue();
      if (realisations == 0) {
        // It was given up. If the job still has it, it is tried again.
        continue;
      }
      // Every checkpoint before the earlier stop has failed, at a precision no finer than this.
      OpenPoint point = settings.open(job, difference.newIndex(index), realisations);
      if (!isWorthTaking(index, point)) {
        continue;
      }
      if (difference.stopsAgainAt(realisations)) {
        finished.put(index, point);
      } else if (withState && earlierSettings.keeps(point, realisations)) {
        StoredSummary kept =
            new StoredSummary(
                folder, Layout.chunkOf(file), index, SummaryTree.leading(realisations));
        continued.add(point.after(List.of(kept), point.outlook()));
        taken.put(index, point);
      }
    }
    taken.putAll(finished);
    List<Table> tables = new ArrayList<>(summaryFiles.keySet());
    tables.removeIf(table -> !summaryFiles.getOrDefault(table, Set.of()).contains(file));
    addSource(file, tables, finished, used.size(), withState, finished.size() * summaryRows());
  }

  /** Rows that must be renumbered can take longer to copy than to simulate. */
  private boolean isWorthTaking(int earlierIndex, OpenPoint point) {
    Recording recording = job.recording();
    double ownRows =
        (recording.realisations() ? summaryRows() : 0)
            + recording.cells()
            + recording.events().size();
    return isUnchanged(earlierIndex, point)
        || point.copied() * point.seconds() + settings.secondsForRows()
            > (summaryRows() + point.copied() * ownRows) * CopyTask.SECONDS_FOR_A_ROW;
  }

  private double summaryRows() {
    return (double) job.recording().snapshots() * Measures.of(job.types()).all().size();
  }

  private boolean isUnchanged(int earlierIndex, OpenPoint point) {
    return sameColumns && earlierIndex == point.index();
  }

  private void takeRealisations(Table table) {
    for (String file : folder.files(table.name())) {
      Set<Integer> held = new HashSet<>();
      long rows = folder.read(table.name()).file(file).survey(held::add);
      Map<Integer, OpenPoint> points =
          held.stream()
              .filter(taken::containsKey)
              .collect(Collectors.toMap(index -> index, taken::get));
      addSource(file, List.of(table), points, held.size(), false, (double) rows);
    }
  }

  /** Has these points copied, of so many that the tables' files of this name hold. */
  private void addSource(
      String file,
      List<Table> tables,
      Map<Integer, OpenPoint> points,
      int held,
      boolean withState,
      double rows) {
    boolean whole =
        points.size() == held
            && points.entrySet().stream()
                .allMatch(own -> isUnchanged(own.getKey(), own.getValue()));
    if (!points.isEmpty()) {
      sources.add(new Source(Layout.chunkOf(file), tables, points, whole, withState, rows));
    }
  }

  /** The new numbers of the points that are copied or continued. */
  Set<Integer> covered() {
    return taken.values().stream().map(OpenPoint::index).collect(Collectors.toSet());
  }

  /** In the order of their chunks, so that a task loads few states. */
  List<OpenPoint> continued() {
    return continued;
  }

  List<Task> copies(double chunkSeconds) {
    List<Source> byRow = sources.stream().filter(source -> !source.whole()).toList();
    List<List<Source>> bundles = SweepPlan.bundles(byRow, Source::seconds, chunkSeconds);
    sources.stream().filter(Source::whole).forEach(source -> bundles.add(List.of(source)));
    return bundles.stream()
        .<Task>map(own -> new CopyTask(settings.columns(), folder, own))
        .toList();
  }

  double copySeconds() {
    return sources.stream().mapToDouble(Source::seconds).sum();
  }
}
