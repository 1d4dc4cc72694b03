package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.inference.method.PosteriorSketch;
import ecdnasweep.inference.result.FitResult;
import ecdnasweep.inference.result.FitTables;
import ecdnasweep.inference.result.PowerTables;
import ecdnasweep.job.FitJob;
import ecdnasweep.job.FitSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a fit into tasks. Each round of draws is followed by an analysis, which guides the next
 * round or, after the last, writes the tables.
 */
final class FitPlanner implements Planner {
  /** Of more datasets than this, only so many guide the draws. */
  private static final int MOST_GUIDING = 10;

  /** A task holds its draws until it ends. */
  private static final int MOST_DRAWS_IN_A_TASK = 100_000;

  private final long seed;
  private final double chunkSeconds;
  private final List<StoredDraw.Batch> earlier;
  private final List<Integer> drawTasks = new ArrayList<>();
  private FitSetup setup;
  private boolean concluded;

  /** Sums up the planned experiments, and writes why unreadable datasets have no fit. */
  private record ClosingTask(FitJob job) implements Task {
    @Override
    public double seconds() {
      return 0.1;
    }

    @Override
    public void run(TaskOutput out) {
      if (job.power() != null) {
        new PowerTables(job, job.power()).summarise(out);
      } else {
        job.unreadable()
            .forEach(
                (name, why) -> FitTables.write(FitResult.failed(job, name, 0, why), out::writer));
      }
    }
  }

  FitPlanner(FitSetup setup, long seed, double chunkSeconds, List<StoredDraw.Batch> earlier) {
    this.setup = setup;
    this.seed = seed;
    this.chunkSeconds = chunkSeconds;
    this.earlier = earlier;
  }

  @Override
  public List<List<Task>> next(History history) {
    if (concluded) {
      return List.of();
    }
    if (!drawTasks.isEmpty()) {
      // The tasks after the last draws have stored the sketches for the next round.
      List<PosteriorSketch> sketches = new ArrayList<>();
      for (int task = drawTasks.get(drawTasks.size() - 1) + 1; task < history.tasks(); task++) {
        sketches.addAll(PosteriorSketch.fromBytes(history.state(task)));
      }
      if (setup.rounds().hasSettled(sketches)) {
        return conclude(new ArrayList<>());
      }
      boolean ofAll = setup.datasets() <= MOST_GUIDING;
      setup = setup.with(setup.job(), setup.rounds().next(sketches, ofAll, setup.mostDraws()));
    }
    double seconds = Math.max(setup.cost().seconds(), chunkSeconds / MOST_DRAWS_IN_A_TASK);
    List<Task> draws = split(setup.rounds().last().from(), setup.draws(), seconds, this::drawTask);
    IntStream.range(0, draws.size()).forEach(i -> drawTasks.add(history.tasks() + i));
    if (setup.draws() == setup.mostDraws()) {
      return conclude(new ArrayList<>(List.of(draws)));
    }
    return List.of(draws, analyses(false));
  }

  private List<List<Task>> conclude(List<List<Task>> waves) {
    concluded = true;
    waves.add(analyses(true));
    if (setup.job().power() != null || !setup.job().unreadable().isEmpty()) {
      waves.add(List.of(new ClosingTask(forTask(List.of()).job())));
    }
    return waves;
  }

  private Task drawTask(int from, int to) {
    var known = earlier.stream().filter(batch -> batch.from() < to && batch.to() > from);
    return new DrawTask(forTask(List.of()), from, to, known.toList());
  }

  /** The last are of all datasets. Those that guide are picked at even steps. */
  private List<Task> analyses(boolean last) {
    int count = last ? setup.datasets() : Math.min(MOST_GUIDING, setup.datasets());
    IntUnaryOperator pick = i -> (int) ((2L * i + 1) * setup.datasets() / (2L * count));
    List<Integer> inputs = List.copyOf(drawTasks);
    BiFunction<Integer, Integer, Task> task =
        (from, to) -> {
          List<Integer> datasets = IntStream.range(from, to).map(pick).boxed().toList();
          return new AnalysisTask(forTask(datasets), datasets, inputs, last);
        };
    return split(0, count, setup.analysisSeconds(setup.draws(), last), task);
  }

  /** A cohort has many samples, so where it can, a task takes only those of its datasets. */
  private FitSetup forTask(List<Integer> datasets) {
    FitJob job = setup.job();
    List<FitSample> samples = job.samples();
    if (job.power() == null && !setup.hasDistances()) {
      Set<String> names = datasets.stream().map(job.datasets()::get).collect(Collectors.toSet());
      samples = samples.stream().filter(own -> names.contains(own.dataset())).toList();
    }
    return setup.with(job.forTasks(seed, samples), setup.rounds());
  }

  /** Tasks of about one chunk's length, for a range of items that each take so many seconds. */
  private List<Task> split(
      int from, int to, double seconds, BiFunction<Integer, Integer, Task> task) {
    long items = (long) to - from;
    int parts = (int) Math.min((double) items, Math.ceil(items * seconds / chunkSeconds));
    IntUnaryOperator start = part -> from + (int) (part * items / parts);
    return IntStream.range(0, parts)
        .mapToObj(part -> task.apply(start.applyAsInt(part), start.applyAsInt(part + 1)))
        .toList();
  }

  @Override
  public double secondsUnplanned() {
    return concluded ? 0 : setup.secondsFrom(setup.draws());
  }
}
