package ecdnasweep.inference;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.PowerTables.Interval;
import ecdnasweep.inference.PowerTables.Trial;
import ecdnasweep.job.FitJob;
import ecdnasweep.store.parquet.RecordTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Sums up the rows of all planned experiments, as the tables {@code power} and {@code recovery}.
 */
record PowerTask(FitJob job) implements Task {

  @Override
  public double seconds() {
    return 0.1;
  }

  @Override
  public void run(TaskOutput out) {
    PowerTables tables = new PowerTables(job);
    for (List<Trial> trials :
        groups(out, PowerTables.VERDICTS, own -> List.of(own.plan(), own.model()))) {
      Trial first = trials.get(0);
      double favoured = share(trials, Trial::favoured);
      // A share of 0 or 1 is not exact, so the error is Agresti and Coull's.
      double padded = (favoured * trials.size() + 2) / (trials.size() + 4);
      double se = Math.sqrt(padded * (1 - padded) / (trials.size() + 4));
      double misfit =
          share(
              trials.stream().filter(Trial::isTrue).toList(),
              own -> Boolean.FALSE.equals(own.fits()));
      tables.write(
          out,
          PowerTables.POWER,
          first.plan(),
          new PowerTables.Power(first.model(), favoured, se, misfit, first.plan()));
    }
    for (List<Interval> all :
        groups(out, PowerTables.INTERVALS, own -> List.of(own.plan(), own.parameter()))) {
      Interval first = all.get(0);
      double covered = share(all, own -> own.low() <= own.truth() && own.truth() <= own.high());
      double width =
          new OrderStatistics(all.stream().mapToDouble(own -> own.high() - own.low()).toArray())
              .median();
      tables.write(
          out,
          PowerTables.RECOVERY,
          first.plan(),
          new PowerTables.Recovery(first.parameter(), covered, width, all.size(), first.plan()));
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
