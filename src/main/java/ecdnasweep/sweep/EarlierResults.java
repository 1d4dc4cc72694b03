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
import ecdnasweep.sweep.OpenPoint.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a sweep can reuse of a folder that it extends or repairs. A point that needs no more
 * realisations has its rows copied. One that does goes on from the summary that was kept of it.
 */
final class EarlierResults {
  /** Reading a row and writing it again. */
  private static final double SECONDS_FOR_A_ROW = 1.5e-6;

  /** The same where its file is copied whole. */
  private static final double SECONDS_FOR_A_ROW_OF_A_FILE = 3e-8;

  private final ResultsFolder folder;
  private final SweepJob job;
  private final SweepSettings study;
  private final JobDifference difference;
  private final SweepSettings earlierStudy;
  private final List<Table> tables;
  private final boolean sameColumns;
  private final Map<String, Set<String>> files = new HashMap<>();

  /** The points whose realisations' own rows are copied, by their earlier numbers. */
  private final Map<Integer, GridPoint> taken = new HashMap<>();

  private final BitSet covered = new BitSet();
  private final List<OpenPoint> continued = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  EarlierResults(
      ResultsFolder folder,
      List<Damage> damage,
      SweepJob earlier,
      SweepJob job,
      SweepSettings study) {
    this.folder = folder;
    this.job = job;
    this.study = study;
    difference = new JobDifference(earlier, job);
    earlierStudy = SweepSettings.of(earlier);
    tables = SweepTables.ofPoints(job);
    sameColumns = earlier.columns().equals(job.columns());
    tables.forEach(table -> files.put(table.name(), Set.copyOf(folder.files(table.name()))));
    if (difference.stopsNoSooner()
        && study.recordsPhases() == earlierStudy.recordsPhases()
        && study.detectionInKey() == earlierStudy.detectionInKey()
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
    Map<Integer, GridPoint> finished = new HashMap<>();
    StoppingRule rule = new StoppingRule(study);
    used.forEach(
        (index, realisations) -> {
          if (realisations == 0) {
            // It was given up. If the job still has it, it is tried again.
            return;
          }
          int newIndex = difference.newIndex(index);
          GridPoint point =
              study.priced(newIndex, job.points().get(newIndex)).withCopied(realisations);
          boolean stops = difference.stopsAgainAt(realisations);
          if (!(stops || (withState && earlierStudy.keeps(point, realisations)))
              || !isWorthTaking(index, point)) {
            return;
          }
          taken.put(index, point);
          covered.set(newIndex);
          if (stops) {
            finished.put(index, point);
          } else {
            // Every checkpoint before the earlier stop has failed, at a precision no finer than
            // this.
            continued.add(
                new OpenPoint(
                    point,
                    SummaryTree.leading(realisations),
                    new Origin(true, chunk, index),
                    rule.before(realisations)));
          }
        });
    if (!finished.isEmpty()) {
      List<Table> summaries =
          tables.stream()
              .filter(table -> !SweepTables.isByRealisation(table) && filesOf(table).contains(file))
              .toList();
      addSource(
          chunk,
          summaries,
          finished,
          finished.size() == used.size(),
          withState,
          finished.size() * summaryRows());
    }
  }

  /** Rows that must be renumbered can take longer to copy than to simulate. */
  private boolean isWorthTaking(int earlierIndex, GridPoint point) {
    Recording recording = job.recording();
    double ownRows =
        (recording.realisations() ? summaryRows() : 0)
            + recording.cells()
            + recording.events().size();
    return isUnchanged(earlierIndex, point)
        || point.copied() * point.seconds() + study.secondsForRows()
            > (summaryRows() + point.copied() * ownRows) * SECONDS_FOR_A_ROW;
  }

  private double summaryRows() {
    return (double) job.recording().snapshots() * Measures.of(job.types()).all().size();
  }

  private boolean isUnchanged(int earlierIndex, GridPoint point) {
    return sameColumns && earlierIndex == point.index();
  }

  private void takeRealisations(Table table) {
    for (String file : folder.files(table.name())) {
      Set<Integer> held = new HashSet<>();
      long rows = folder.read(table.name()).file(file).survey(held::add);
      Map<Integer, GridPoint> points =
          held.stream()
              .filter(taken::containsKey)
              .collect(Collectors.toMap(index -> index, taken::get));
      if (!points.isEmpty()) {
        addSource(
            Layout.chunkOf(file),
            List.of(table),
            points,
            points.size() == held.size(),
            false,
            (double) rows);
      }
    }
  }

  private void addSource(
      int chunk,
      List<Table> own,
      Map<Integer, GridPoint> points,
      boolean all,
      boolean withState,
      double rows) {
    boolean whole =
        all
            && points.entrySet().stream()
                .allMatch(point -> isUnchanged(point.getKey(), point.getValue()));
    sources.add(
        new Source(
            chunk,
            own,
            points,
            whole,
            withState,
            rows * (whole ? SECONDS_FOR_A_ROW_OF_A_FILE : SECONDS_FOR_A_ROW)));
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
    List<Bundle<Source>> bundles =
        Bundle.cut(
            sources.stream().filter(source -> !source.whole()).toList(),
            Source::seconds,
            chunkSeconds);
    Stream<Bundle<Source>> single =
        sources.stream()
            .filter(Source::whole)
            .map(source -> new Bundle<>(List.of(source), source.seconds()));
    return Stream.concat(bundles.stream(), single)
        .<Task>map(
            bundle -> new CopyTask(bundle.seconds(), study.columns(), folder, bundle.items()))
        .toList();
  }
}
