package ecdnasweep.cli;

import static ecdnasweep.text.Words.count;

import ecdnasweep.app.Durations;
import ecdnasweep.app.JobCheck;
import ecdnasweep.exec.Outcome;
import ecdnasweep.job.Precision;
import ecdnasweep.job.Rank;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.Clock;
import ecdnasweep.model.EngineChoice;
import ecdnasweep.model.Event;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.stats.accumulate.Survival;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.store.parquet.Row;
import ecdnasweep.store.parquet.Table;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.Losses;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.sweep.SweepRemarks;
import ecdnasweep.sweep.SweepTables;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code run} says of its results. It reads few points, so it is quick on any sweep. */
final class RunSummary {
  private static final int MOST_ROWS = 12;

  /** The rows are spread over this many first points, which lie in the first few files. */
  private static final int SPREAD = 100;

  /** The points that are searched for lost realisations, and for cells that are not resolved. */
  private static final int MOST_CHECKED = 2000;

  /** Gives the column of a measure at the stop: its text for each point that is shown. */
  private interface Endpoints {
    IntFunction<String> of(Subpopulation cells, Statistic statistic);
  }

  private final SweepJob job;
  private final ResultsFolder folder;
  private final StoredPoints stored;
  private final List<Setting> swept;
  private final List<Integer> shown;

  /** Of a finished folder. */
  RunSummary(SweepJob job, ResultsFolder folder) {
    this.job = job;
    this.folder = folder;
    stored = new StoredPoints(folder, job);
    swept = sweptColumns(job);
    int[] among =
        IntStream.range(0, job.points().size())
            .filter(point -> stored.realisations(point) > 0)
            .limit(SPREAD)
            .toArray();
    int rows = Math.min(among.length, MOST_ROWS);
    shown =
        IntStream.range(0, rows)
            .mapToObj(row -> among[row * (among.length - 1) / Math.max(1, rows - 1)])
            .toList();
  }

  /** What tells the points apart: the arm's name, and what varies within an arm. */
  private static List<Setting> sweptColumns(SweepJob job) {
    Map<@Nullable String, Point> firstOfArm = new HashMap<>();
    List<Setting> constant = new ArrayList<>(job.columns());
    for (Point point : job.points()) {
      Point first = firstOfArm.computeIfAbsent(point.arm(), arm -> point);
      constant.removeIf(column -> !Objects.equals(column.valueIn(point), column.valueIn(first)));
    }
    return Stream.concat(
            job.columns().stream().filter(column -> column.name().equals("arm")),
            job.columns().stream().filter(column -> !constant.contains(column)))
        .toList();
  }

  static String heading(SweepJob job) {
    return "%s: %s of %s, to %s"
        .formatted(
            job.name(), count(job.points().size(), "point"), JobCheck.realisations(job), stop(job));
  }

  void print(Outcome outcome, PrintWriter out) {
    if (!shown.isEmpty()) {
      SweepRemarks remarks = new SweepRemarks(folder, job, stored);
      String extinction = remarks.extinction(MOST_CHECKED, stop(job));
      printMeans(!extinction.isEmpty(), out);
      printIntervals(out);
      printEvents(out);
      printRanking(out);
      extinction.lines().forEach(out::println);
      remarks.precision().lines().forEach(out::println);
      printScaling(remarks, out);
    }
    printEnding(outcome, folder, out);
    out.printf(
        "Try: %s sql %s \"%s\"%n", Hints.command(), Hints.quote(folder.toString()), nextQuery());
  }

  /** Where the tables of a sweep or a fit are. */
  static void printEnding(Outcome outcome, ResultsFolder folder, PrintWriter out) {
    double seconds = outcome.record().seconds();
    out.println(
        outcome.alreadyComplete()
            ? folder + " is already complete: there was nothing to do."
            : "Done in %s: %s"
                .formatted(
                    seconds < 10 ? Numbers.decimals(seconds, 1) + " s" : Durations.show(seconds),
                    folder));
    out.println("Tables: " + Words.list(Table.names(outcome.record().identity().tables())));
  }

  private void printMeans(boolean withReached, PrintWriter out) {
    Endpoints means = atStop(SweepTables.MOMENTS, RunSummary::mean, "mean");
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    for (Subpopulation cells : Subpopulation.partition(job.types())) {
      columns.put(cells.label(), means.of(cells, Statistic.FRACTION));
    }
    if (job.types().count() == 1) {
      columns.remove(Subpopulation.MIX.label());
    }
    columns.put("copies", means.of(Subpopulation.ALL, Statistic.MEAN_COPIES));
    if (withReached) {
      columns.put("reached", means.of(Subpopulation.ALL, Statistic.REACHED));
    }
    if (!job.precision().isEmpty()) {
      columns.put("realisations", point -> Integer.toString(stored.realisations(point)));
    }
    if (shown.stream()
        .flatMap(point -> job.points().get(point).laterPhases().stream())
        .anyMatch(phase -> phase.name() != null)) {
      Map<Integer, String> phases = lastPhases();
      columns.put("mostly in phase", point -> phases.getOrDefault(point, "-"));
    }
    String some =
        shown.size() < job.points().size()
            ? " (" + shown.size() + " of " + count(job.points().size(), "point") + ")"
            : "";
    String title = "Mean fractions of cells, and copies in a cell, at " + stop(job) + some;
    print(title, shown, columns, out);
  }

  private static String mean(Row row) {
    boolean ofCopies = Statistic.MEAN_COPIES.label().equals(row.get("statistic"));
    return decimals(row.getDouble("mean"), ofCopies ? 2 : 3);
  }

  /** The name of the phase in which most of each point's living realisations end. */
  private Map<Integer, String> lastPhases() {
    Map<Integer, String> names = new HashMap<>();
    Map<Integer, Double> most = new HashMap<>();
    stored.forEachAtStop(
        SweepTables.PHASES,
        Set.copyOf(shown),
        List.of("phase", "share"),
        row -> {
          int point = row.getInt("point");
          if (row.getDouble("share") > most.getOrDefault(point, 0.0)) {
            most.put(point, row.getDouble("share"));
            String name = job.points().get(point).phases().get(row.getInt("phase") - 1).name();
            names.put(point, Objects.requireNonNullElse(name, "phase" + row.getInt("phase")));
          }
        });
    return names;
  }

  private void printIntervals(PrintWriter out) {
    if (!job.intervals()) {
      return;
    }
    Endpoints intervals =
        atStop(SweepTables.INTERVALS, RunSummary::interval, "median", "low", "high");
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    if (job.recording().clock() == Clock.TIME && job.recording().sample() == 0) {
      columns.put("cells", intervals.of(Subpopulation.ALL, Statistic.COUNT));
    }
    columns.put("share with ecDNA", intervals.of(Subpopulation.POSITIVE, Statistic.FRACTION));
    columns.put("copies", intervals.of(Subpopulation.ALL, Statistic.MEAN_COPIES));
    String source = job.hasPosterior() ? ", with the fit's uncertainty" : "";
    String title = "The median realisation at " + stop(job) + ", and the central 95%" + source;
    print(title, shown, columns, out);
  }

  private static String interval(Row row) {
    return "%s (%s to %s)"
        .formatted(
            TextTable.brief(row.getDouble("median")),
            TextTable.brief(row.getDouble("low")),
            TextTable.brief(row.getDouble("high")));
  }

  private void printEvents(PrintWriter out) {
    List<Event> events = job.recording().events();
    if (events.isEmpty()) {
      return;
    }
    Map<List<Object>, String> cells = new HashMap<>();
    stored.forEachEvent(
        shown::contains,
        (point, event, survival) ->
            cells.put(List.of(point, events.get(event)), describe(survival)));
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    for (Event event : events) {
      columns.put(event.name(), point -> cells.getOrDefault(List.of(point, event), "-"));
    }
    String unit = job.timeUnit().isEmpty() ? "" : " in " + job.timeUnit();
    String title =
        "Median time of each event" + unit + ", and the share of realisations that had it";
    print(title, shown, columns, out);
  }

  private String describe(Survival survival) {
    int happened = survival.happened();
    String text =
        time(survival.median()) + " (" + Losses.percent(happened, survival.realisations());
    if (happened > 0 && happened < survival.realisations()) {
      text += ", whose median is " + TextTable.brief(survival.medianOfThoseWithIt());
    }
    if (job.intervals() && happened > 0) {
      text +=
          "; central 95%%: %s to %s"
              .formatted(time(survival.timeBy(0.025)), time(survival.timeBy(0.975)));
    }
    return text + ")";
  }

  /** Says no more than the realisations that were stopped allow. */
  private static String time(Survival.Bounds bounds) {
    if (Double.isInfinite(bounds.least())) {
      return "never";
    }
    String least = TextTable.brief(bounds.least());
    if (Double.isInfinite(bounds.most())) {
      return bounds.least() == 0 ? "unknown" : "after " + least;
    }
    return bounds.least() == bounds.most()
        ? least
        : "between " + least + " and " + TextTable.brief(bounds.most());
  }

  private void printRanking(PrintWriter out) {
    Rank rank = job.rank();
    if (rank == null) {
      return;
    }
    Map<Integer, Double> chances = new TreeMap<>();
    Map<Integer, Double> errors = new HashMap<>();
    folder
        .read(SweepTables.RANKING)
        .columns("point", "chance_best", "se")
        .forEach(
            row -> {
              chances.put(row.getInt("point"), row.getDouble("chance_best"));
              errors.put(row.getInt("point"), row.getDouble("se"));
            });
    List<Integer> best =
        chances.keySet().stream()
            .sorted(Comparator.comparing(chances::get).reversed())
            .limit(MOST_ROWS)
            .toList();
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("chance best", point -> decimals(chances.getOrDefault(point, 0.0), 3));
    columns.put("se", point -> decimals(errors.getOrDefault(point, 0.0), 3));
    String goal =
        rank.event() != null
            ? (rank.highest() ? "latest " : "earliest ") + rank.event()
            : "%s %s of %s cells"
                .formatted(
                    rank.highest() ? "highest" : "lowest", rank.statistic(), rank.subpopulation());
    print(
        "The chance that a point has the " + goal + ", where ties are shared", best, columns, out);
  }

  private void printScaling(SweepRemarks remarks, PrintWriter out) {
    if (job.engine() != EngineChoice.SCALED) {
      return;
    }
    out.printf(
        "Approximate: engine = scaled follows at most %s, each of which may stand for many. Spreads between realisations come out too wide.%n",
        count(job.follow(), "cell"));
    remarks.unresolved(point -> point < MOST_CHECKED).lines().forEach(out::println);
    if (job.points().size() > MOST_CHECKED) {
      out.printf(
          "Only the first %s were checked for subpopulations that are too rare.%n",
          count(MOST_CHECKED, "point"));
    }
  }

  /** Puts these columns of a table into words. */
  private Endpoints atStop(String table, Function<Row, String> text, String... columns) {
    Map<List<Object>, String> texts = new HashMap<>();
    stored.forEachAtStop(
        table,
        Set.copyOf(shown),
        List.of(columns),
        row -> texts.put(List.of(row.getInt("point"), SweepTables.labelsIn(row)), text.apply(row)));
    return (cells, statistic) ->
        point -> texts.getOrDefault(List.of(point, List.of(cells.label(), statistic.label())), "-");
  }

  /** A table that starts with what tells its points apart. */
  private void print(
      String title,
      List<Integer> points,
      Map<String, IntFunction<String>> columns,
      PrintWriter out) {
    TextTable table =
        new TextTable(Stream.concat(pointHeaders(), columns.keySet().stream()).toList());
    for (int index : points) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(index)));
      for (Setting column : swept) {
        Object value = column.valueIn(job.points().get(index));
        cells.add(value instanceof Double number ? TextTable.brief(number) : TextTable.text(value));
      }
      columns.values().forEach(column -> cells.add(column.apply(index)));
      table.add(cells);
    }
    out.println(TextTable.printable(title) + ":");
    table.print(out);
    out.println();
  }

  private Stream<String> pointHeaders() {
    return Stream.concat(Stream.of("point"), swept.stream().map(Setting::name));
  }

  private String nextQuery() {
    if (folder.has(SweepTables.SENSITIVITY)) {
      return "SELECT parameter, first, total FROM sensitivity WHERE subpopulation = 'positive' AND statistic = 'fraction' ORDER BY total DESC";
    }
    Precision watched =
        job.precision().stream()
            .findFirst()
            .orElse(
                new Precision(job.types().count() > 1 ? "mix" : "positive", "fraction", 0, false));
    return "SELECT %s, mean, ci_low, ci_high FROM moments WHERE %s = %s AND subpopulation = '%s' AND statistic = '%s' ORDER BY mean DESC LIMIT 10"
        .formatted(
            pointHeaders().collect(Collectors.joining(", ")),
            SweepTables.snapshotColumn(job.recording().clock()),
            Numbers.exact(job.recording().stop()),
            watched.subpopulation(),
            watched.statistic());
  }

  private static String stop(SweepJob job) {
    double stop = job.recording().stop();
    if (job.recording().clock() == Clock.CELLS) {
      return count((long) stop, "cell");
    }
    return job.timeUnit().isEmpty()
        ? "time " + Numbers.exact(stop)
        : Numbers.exact(stop) + " " + job.timeUnit();
  }

  private static String decimals(double value, int places) {
    return Double.isNaN(value) ? "-" : Numbers.decimals(value, places);
  }
}
