package ecdnasweep.inference;

import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.experiment.Dataset;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitPower;
import ecdnasweep.model.ValueType;
import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.RecordTable;
import ecdnasweep.store.parquet.RowWriter;
import ecdnasweep.store.parquet.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of the command {@code power}. Each begins with the truth and the size of its plan, and
 * ends with or holds {@code plan}, the index of that among the job's.
 */
public record PowerTables(FitJob job) {
  /** What run.json calls it. */
  public static final String KIND = "power";

  public static final RecordTable<Power> POWER = new RecordTable<>("power", Power.class);
  public static final RecordTable<Recovery> RECOVERY =
      new RecordTable<>("recovery", Recovery.class);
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

  private FitPower power() {
    return Objects.requireNonNull(job.power());
  }

  List<Table> all() {
    List<Column> leading = new ArrayList<>(List.of(new Column("truth_model", ValueType.TEXT)));
    power()
        .parameters()
        .forEach(name -> leading.add(new Column("truth_" + name, ValueType.DOUBLE)));
    leading.add(new Column("cells", ValueType.INT));
    leading.add(new Column("flasks", ValueType.INT));
    return Stream.of(POWER, RECOVERY, VERDICTS, INTERVALS)
        .map(table -> table.after(leading))
        .toList();
  }

  /** The cells of a plan's largest sample; 0 if it counts none. */
  public int cells(FitPower.Plan plan) {
    return Dataset.planned(job, plan).stream().mapToInt(own -> own.data().cells()).max().orElse(0);
  }

  <T extends Record> void write(TaskOutput out, RecordTable<T> table, int index, T row) {
    FitPower.Plan plan = power().plans().get(index);
    List<@Nullable Object> leading = new ArrayList<>();
    leading.add(plan.model().isEmpty() ? null : plan.model());
    power().parameters().forEach(name -> leading.add(plan.values().get(name)));
    leading.add(cells(plan) == 0 ? null : cells(plan));
    leading.add(plan.flasks());
    RowWriter writer = out.writer(table.name());
    writer.lead(leading);
    table.write(writer, row);
  }
}
