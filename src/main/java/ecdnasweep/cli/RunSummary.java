package ecdnasweep.cli;

import static ecdnasweep.text.Words.count;

import ecdnasweep.exec.Outcome;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Endpoints;
import ecdnasweep.sweep.Endpoints.Endpoint;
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

/** What {@code run} says of its results. It reads few points, so it is quick on any sweep. */
final class RunSummary {
  private static final int MOST_ROWS = 12;

  /** The rows are spread over this many first points, which lie in the first few files. */
  private static final int SPREAD = 100;

  private static final int MOST_CHECKED_FOR_EXTINCTION = 2000;

  private final SweepJob job;
  private final ResultsFolder folder;

  RunSummary(SweepJob job, ResultsFolder folder) {
    this.job = job;
    this.folder = folder;
  }

  String heading() {
    return "%s: %s of %s, to %s"
        .formatted(
            job.name(),
            count(job.points().size(), "point"),
            count(job.realisations(), "realisation"),
            stop());
  }

  void print(Outcome outcome, PrintWriter out) {
    List<Integer> shown = shownPoints();
    List<Integer> mortal =
        IntStream.range(0, job.points().size())
            .filter(index -> job.points().get(index).hasDeath())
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
    table(shown, ends, !mortal.isEmpty()).print(out);
    out.println();
    if (!mortal.isEmpty()) {
      out.println(extinction(checked, mortal.size(), ends));
    }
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
    return seconds < 10
        ? String.format(Locale.ROOT, "%.1f s", seconds)
        : ProgressBar.duration(seconds);
  }

  private List<Integer> shownPoints() {
    int among = Math.min(job.points().size(), SPREAD);
    int rows = Math.min(among, MOST_ROWS);
    return IntStream.range(0, rows)
        .mapToObj(row -> rows == 1 ? 0 : row * (among - 1) / (rows - 1))
        .toList();
  }

  private TextTable table(List<Integer> shown, Map<Integer, Endpoint> ends, boolean withReached) {
    List<PointColumn> columns = sweptColumns();
    List<String> headers = new ArrayList<>(List.of("point"));
    columns.forEach(column -> headers.add(column.name()));
    Subpopulation.partition(job.types()).forEach(cells -> headers.add(cells.label()));
    headers.add("copies");
    if (withReached) {
      headers.add("reached");
    }
    TextTable table = new TextTable(headers);
    for (int index : shown) {
      Endpoint end = Objects.requireNonNull(ends.get(index));
      List<String> cells = new ArrayList<>(List.of(Integer.toString(index)));
      for (PointColumn column : columns) {
        Object value = column.valueIn(job.points().get(index));
        cells.add(value instanceof Double number ? TextTable.brief(number) : TextTable.text(value));
      }
      end.fractions().forEach(fraction -> cells.add(decimals(fraction, 3)));
      cells.add(decimals(end.copies(), 2));
      if (withReached) {
        cells.add(decimals(end.reached(), 3));
      }
      table.add(cells);
    }
    return table;
  }

  private String extinction(List<Integer> checked, int mortal, Map<Integer, Endpoint> ends) {
    long extinct = 0;
    int wipedOut = 0;
    for (int index : checked) {
      double reached = Objects.requireNonNull(ends.get(index)).reached();
      extinct += Math.round((1 - reached) * job.realisations());
      wipedOut += reached == 0 ? 1 : 0;
    }
    long all = (long) checked.size() * job.realisations();
    return "Extinction: %s%s of %s died out before %s%s.%s"
        .formatted(
            scope(checked.size(), mortal),
            number(extinct),
            count(all, "realisation"),
            stop(),
            wipedOut > 0 && checked.size() > 1
                ? " (every one at " + count(wipedOut, "point") + ")"
                : "",
            extinct > 0 && extinct < all ? " Fractions and copies are of the others." : "");
  }

  private String scope(int checked, int mortal) {
    if (checked < mortal) {
      return "at the first %s of %s with death, "
          .formatted(number(checked), count(mortal, "point"));
    }
    return mortal < job.points().size() ? "at the " + count(mortal, "point") + " with death, " : "";
  }

  private String nextQuery() {
    List<String> keys = new ArrayList<>(List.of("point"));
    sweptColumns().forEach(column -> keys.add(column.name()));
    return "SELECT %s, mean, ci_low, ci_high FROM moments WHERE %s = %s"
            .formatted(
                String.join(", ", keys),
                SweepTables.snapshotColumn(job.recording().clock()),
                TextTable.text(job.recording().stop()))
        + " AND subpopulation = 'mix' AND statistic = 'fraction' ORDER BY mean DESC LIMIT 10";
  }

  private List<PointColumn> sweptColumns() {
    Point first = job.points().get(0);
    return job.columns().stream()
        .filter(
            column ->
                job.points().stream()
                    .anyMatch(
                        point -> !Objects.equals(column.valueIn(point), column.valueIn(first))))
        .toList();
  }

  private String stop() {
    double stop = job.recording().stop();
    return job.recording().clock() == Clock.CELLS
        ? count((long) stop, "cell")
        : "time " + TextTable.text(stop);
  }

  private static String decimals(double value, int places) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + places + "f", value);
  }

  private static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
