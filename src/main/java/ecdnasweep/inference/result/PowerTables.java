package ecdnasweep.inference.result;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.method.OrderStatistics;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of the command {@code power}. Each begins with the truth and the size of its plan, and
 * ends with or holds {@code plan}, the index of that among the job's.
 */
public record PowerTables(FitJob job, FitPower power) {
  /** What run.json calls it. */
  public static final String KIND = "power";

  static final RecordTable<Power> POWER = new RecordTable<>("power", Power.class);
  static final RecordTable<Recovery> RECOVERY = new RecordTable<>("recovery", Recovery.class);
  public static final RecordTable<Trial> VERDICTS =
      new RecordTable<>("experiment_models", Trial.class);
  public static final RecordTable<Interval> INTERVALS =
      new RecordTable<>("experiment_estimates", Interval.class);

  /**
   * How often a plan's experiments favour a model.
   *
   * @param misfit the share in which it is said not to fit, of those in which it is true; else NaN
   */
  public record Power(String model, double favoured, double se, double misfit, int plan) {}

  /**
   * How a parameter of the true model is estimated.
   *
   * @param covered the share of the 95% intervals that hold the truth
   * @param width their median
   */
  public record Recovery(
      String parameter, double covered, double width, int experiments, int plan) {}

  /** What one experiment says of one model. */
  public record Trial(
      int plan,
      int experiment,
      String model,
      boolean isTrue,
      double probability,
      @Nullable Boolean fits,
      boolean favoured,
      @Nullable String method) {}

  /** What one experiment says of one parameter of its true model. */
  public record Interval(
      int plan,
      int experiment,
      String parameter,
      double truth,
      double low,
      double median,
      double high) {}

  public List<Table> all() {
    List<Column> leading = new ArrayList<>(List.of(new Column("truth_model", ValueType.TEXT)));
    power.parameters().forEach(name -> leading.add(new Column("truth_" + name, ValueType.DOUBLE)));
    leading.add(new Column("cells", ValueType.INT));
    leading.add(new Column("flasks", ValueType.INT));
    return Stream.of(POWER, RECOVERY, VERDICTS, INTERVALS).map(own -> own.after(leading)).toList();
  }

  public <T extends Record> void write(TaskOutput out, RecordTable<T> table, int index, T row) {
    FitPower.Plan plan = power.plans().get(index);
    int cells = plan.mostCells(job);
    List<@Nullable Object> leading = new ArrayList<>();
    leading.add(plan.model().isEmpty() ? null : plan.model());
    power.parameters().forEach(name -> leading.add(plan.values().get(name)));
    leading.add(cells == 0 ? null : cells);
    leading.add(plan.flasks());
    RowWriter writer = out.writer(table.name());
    writer.lead(leading);
    table.write(writer, row);
  }

  /** Sums up the rows of all planned experiments, as {@code power} and {@code recovery}. */
  public void summarise(TaskOutput out) {
    for (List<Trial> all : groups(out, VERDICTS, own -> List.of(own.plan, own.model))) {
      Trial first = all.get(0);
      double favoured = share(all, Trial::favoured);
      // A share of 0 or 1 is not exact, so the error is Agresti and Coull's.
      double padded = (favoured * all.size() + 2) / (all.size() + 4);
      double se = Math.sqrt(padded * (1 - padded) / (all.size() + 4));
      List<Trial> whenTrue = all.stream().filter(Trial::isTrue).toList();
      double misfit = share(whenTrue, own -> Boolean.FALSE.equals(own.fits));
      write(out, POWER, first.plan, new Power(first.model, favoured, se, misfit, first.plan));
    }
    for (List<Interval> all : groups(out, INTERVALS, own -> List.of(own.plan, own.parameter))) {
      int plan = all.get(0).plan;
      double covered = share(all, own -> own.low <= own.truth && own.truth <= own.high);
      double width = OrderStatistics.of(all, own -> own.high - own.low).median();
      Recovery row = new Recovery(all.get(0).parameter, covered, width, all.size(), plan);
      write(out, RECOVERY, plan, row);
    }
  }

  private static <T extends Record> Collection<List<T>> groups(
      TaskOutput out, RecordTable<T> table, Function<T, Object> key) {
    return table.read(out.read(table.name())).stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static <T> double share(List<T> rows, Predicate<T> test) {
    return (double) rows.stream().filter(test).count() / rows.size();
  }
}
