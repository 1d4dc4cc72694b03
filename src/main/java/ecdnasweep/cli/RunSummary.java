package ecdnasweep.cli;

import static ecdnasweep.text.Words.count;

import ecdnasweep.app.Durations;
import ecdnasweep.app.JobCheck;
import ecdnasweep.exec.Outcome;
import ecdnasweep.job.Precision;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.sensitivity.DesignTables;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Effort;
import ecdnasweep.sweep.Endpoints;
import ecdnasweep.sweep.Endpoints.Endpoint;
import ecdnasweep.sweep.EventTimes;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code run} says of its results. It reads few points, so it is quick on any sweep. */
final class RunSummary {
  private static final int MOST_ROWS = 12;

  /** The rows are spread over this many first points, which lie in the first few files. */
  private static final int SPREAD = 100;

  private static final int MOST_CHECKED_FOR_EXTINCTION = 2000;

  private final SweepJob job;
  private final ResultsFolder folder;
  private @Nullable List<PointColumn> swept;

  RunSummary(SweepJob job, ResultsFolder folder) {
    this.job = job;
    this.folder = folder;
  }

  String heading() {
    return "%s: %s of %s, to %s"
        .formatted(
            job.name(), count(job.points().size(), "point"), JobCheck.realisations(job), stop());
  }

  void print(Outcome outcome, PrintWriter out) {
    List<Integer> shown = shownPoints();
    List<Integer> mortal =
        IntStream.range(0, job.points().size())
            .filter(index -> SweepRemarks.mayMissStop(job, job.points().get(index)))
            .boxed()
            .toList();
    List<Integer> checked = mortal.subList(0, Math.min(mortal.size(), MOST_CHECKED_FOR_EXTINCTION));
    Set<Integer> wanted = new TreeSet<>(shown);
    wanted.addAll(checked);
    Map<Integer, Endpoint> ends = Endpoints.read(folder, job, wanted);

    out.printf(
        "Mean fractions of cells, and copies in a cell, at %s%s:%n",
        stop(),
        shown.size() < job.points().size()
            ? " (" + shown.size() + " of " + count(job.points().size(), "point") + ")"
            : "");
    Effort effort = new Effort(folder, job);
    boolean missed =
        checked.stream()
            .anyMatch(
                index ->
                    job.points().get(index).hasDeath()
                        || Objects.requireNonNull(ends.get(index)).reached() < 1);
    table(shown, ends, missed, effort).print(out);
    out.println();
    printEvents(shown, out);
    SweepRemarks remarks = new SweepRemarks(job, effort);
    if (missed) {
      out.println(remarks.extinction(checked, mortal.size(), ends, stop()));
    }
    remarks.precision().forEach(out::println);
    printEnding(outcome, folder, out);
    out.printf(
        "Try: %s sql %s \"%s\"%n", Hints.command(), Hints.quote(folder.toString()), nextQuery());
  }

  /** Where the tables of a sweep or a fit are. */
  static void printEnding(Outcome outcome, ResultsFolder folder, PrintWriter out) {
    out.println(
        outcome.alreadyComplete()
            ? folder + " is already complete: there was nothing to do."
            : "Done in " + took(outcome) + ": " + folder);
    List<Table> tables = outcome.record().identity().tables();
    out.println("Tables: " + Words.list(Table.names(tables)));
  }

  private static String took(Outcome outcome) {
    double seconds = outcome.record().seconds();
    return seconds < 10 ? String.format(Locale.ROOT, "%.1f s", seconds) : Durations.show(seconds);
  }

  private List<Integer> shownPoints() {
    int among = Math.min(job.points().size(), SPREAD);
    int rows = Math.min(among, MOST_ROWS);
    return IntStream.range(0, rows)
        .mapToObj(row -> rows == 1 ? 0 : row * (among - 1) / (rows - 1))
        .toList();
  }

  private TextTable table(
      List<Integer> shown, Map<Integer, Endpoint> ends, boolean withReached, Effort effort) {
    List<String> headers = pointHeaders();
    Subpopulation.partition(job.types()).forEach(cells -> headers.add(cells.label()));
    headers.add("copies");
    if (withReached) {
      headers.add("reached");
    }
    if (!job.precision().isEmpty()) {
      headers.add("realisations");
    }
    TextTable table = new TextTable(headers);
    for (int index : shown) {
      Endpoint end = Objects.requireNonNull(ends.get(index));
      List<String> cells = pointCells(index);
      end.fractions().forEach(fraction -> cells.add(decimals(fraction, 3)));
      cells.add(decimals(end.copies(), 2));
      if (withReached) {
        cells.add(decimals(end.reached(), 3));
      }
      if (!job.precision().isEmpty()) {
        cells.add(Integer.toString(effort.realisations(index)));
      }
      table.add(cells);
    }
    return table;
  }

  private void printEvents(List<Integer> shown, PrintWriter out) {
    if (job.recording().events().isEmpty()) {
      return;
    }
    Map<Integer, Map<String, EventTimes>> times = EventTimes.read(folder, Set.copyOf(shown));
    List<String> headers = pointHeaders();
    job.recording().events().forEach(event -> headers.add(event.name()));
    TextTable table = new TextTable(headers);
    for (int index : shown) {
      List<String> cells = pointCells(index);
      for (Event event : job.recording().events()) {
        EventTimes when =
            Objects.requireNonNull(Objects.requireNonNull(times.get(index)).get(event.name()));
        cells.add(
            (Double.isNaN(when.median()) ? "-" : TextTable.brief(when.median()))
                + " ("
                + decimals(100 * when.share(), 0)
                + "%)");
      }
      table.add(cells);
    }
    out.printf(
        "Median time of each event%s, and the share of realisations that had it:%n",
        job.timeUnit().isEmpty() ? "" : " in " + job.timeUnit());
    table.print(out);
    out.println();
  }

  private List<String> pointHeaders() {
    List<String> headers = new ArrayList<>(List.of("point"));
    sweptColumns().forEach(column -> headers.add(column.name()));
    return headers;
  }

  private List<String> pointCells(int index) {
    List<String> cells = new ArrayList<>(List.of(Integer.toString(index)));
    for (PointColumn column : sweptColumns()) {
      Object value = column.valueIn(job.points().get(index));
      cells.add(value instanceof Double number ? TextTable.brief(number) : TextTable.text(value));
    }
    return cells;
  }

  private String nextQuery() {
    if (folder.has(DesignTables.SENSITIVITY)) {
      return "SELECT parameter, first, total FROM sensitivity WHERE subpopulation = 'positive' AND statistic = 'fraction' ORDER BY total DESC";
    }
    Precision watched =
        job.precision().stream()
            .findFirst()
            .orElse(
                new Precision(job.types().count() > 1 ? "mix" : "positive", "fraction", 0, false));
    return "SELECT %s, mean, ci_low, ci_high FROM moments WHERE %s = %s AND subpopulation = '%s' AND statistic = '%s' ORDER BY mean DESC LIMIT 10"
        .formatted(
            String.join(", ", pointHeaders()),
            SweepTables.snapshotColumn(job.recording().clock()),
            TextTable.text(job.recording().stop()),
            watched.subpopulation(),
            watched.statistic());
  }

  private List<PointColumn> sweptColumns() {
    if (swept == null) {
      Point first = job.points().get(0);
      List<PointColumn> constant = new ArrayList<>(job.columns());
      job.points()
          .forEach(
              point ->
                  constant.removeIf(
                      column -> !Objects.equals(column.valueIn(point), column.valueIn(first))));
      swept = job.columns().stream().filter(column -> !constant.contains(column)).toList();
    }
    return swept;
  }

  private String stop() {
    double stop = job.recording().stop();
    return job.recording().clock() == Clock.CELLS
        ? count((long) stop, "cell")
        : job.timeUnit().isEmpty()
            ? "time " + TextTable.text(stop)
            : TextTable.text(stop) + " " + job.timeUnit();
  }

  private static String decimals(double value, int places) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
