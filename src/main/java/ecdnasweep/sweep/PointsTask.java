package ecdnasweep.sweep;

import ecdnasweep.cost.CpuCost;
import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.LimitException;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.OpenPoint.Origin;
import ecdnasweep.sweep.StoppingRule.Outlook;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings some points to their stop, and writes their rows. With a precision nobody knows how long
 * that takes, so once the task has used its budget it pauses the rest for the next wave.
 *
 * @param budget in estimated CPU seconds
 * @param earlier the folder that is being extended, if any
 */
record PointsTask(
    double seconds,
    double budget,
    SweepSettings study,
    @Nullable ResultsFolder earlier,
    List<Item> items)
    implements Task {
  /**
   * A point, and the {@link PartOfPoint} tasks that have brought it to its next checkpoint, if any.
   */
  record Item(OpenPoint open, int firstPart, int parts) implements Serializable {}

  @Override
  public List<Integer> inputs() {
    List<Integer> inputs = new ArrayList<>();
    for (Item item : items) {
      IntStream.range(item.firstPart, item.firstPart + item.parts).forEach(inputs::add);
      Origin origin = item.open.summary();
      if (origin != null && !origin.earlier()) {
        inputs.add(origin.chunk());
      }
    }
    return inputs;
  }

  @Override
  public void run(TaskOutput output) {
    Execution execution = new Execution(output);
    items.forEach(execution::advance);
    execution.kept.keepIn(output);
    if (!study.precision().isEmpty()) {
      output.storeState(execution.paused.toBytes());
    }
  }

  private final class Execution {
    private final TaskOutput output;
    private final SweepRows rows;
    private final Realiser realiser;
    private final StoppingRule rule = new StoppingRule(study);
    private final PointStates kept = new PointStates();
    private final PointStates paused = new PointStates();
    private double spent;

    /** The sum of the forecasts for the points that were begun, and their number. */
    private double forecasts;

    private int begun;
    private @Nullable Origin loadedFrom;
    private PointStates loaded = new PointStates();

    Execution(TaskOutput output) {
      this.output = output;
      rows = new SweepRows(study, output::writer);
      realiser = new Realiser(study, rows, output::progress);
    }

    void advance(Item item) {
      OpenPoint open = item.open;
      GridPoint point = open.point();
      if (!study.precision().isEmpty() && item.parts == 0 && spent > budget) {
        // The points before it are a better guide than a guess.
        int expected =
            open.done() > 0
                ? open.outlook().expected()
                : Math.max(open.outlook().next(), (int) (forecasts / begun));
        paused.put(
            point.index(),
            new PausedPoint(
                    open.done(), new Outlook(false, open.outlook().next(), expected), new byte[0])
                .toBytes());
        return;
      }
      try {
        simulate(item);
      } catch (LimitException e) {
        rows.givenUp(point.index(), point.point(), String.valueOf(e.getMessage()));
      }
    }

    private void simulate(Item item) {
      OpenPoint open = item.open;
      GridPoint point = open.point();
      SummaryTree tree = summarySoFar(open);
      int done = open.outlook().next();
      for (int part = 0; part < item.parts; part++) {
        PartOfPoint.append(output.loadState(item.firstPart + part), tree);
        output.progress(CpuCost.PARTIAL);
      }
      if (item.parts == 0) {
        realiser.run(point, tree, open.done(), done);
      }
      Possibilities possible = study.possibilities(point.index(), point.point());
      Outlook outlook = rule.after(done, tree, possible);
      while (item.parts == 0 && outlook.next() > done && open.secondsTo(outlook.next()) <= budget) {
        realiser.run(point, tree, done, outlook.next());
        done = outlook.next();
        outlook = rule.after(done, tree, possible);
      }
      spent += open.secondsTo(done) + study.secondsForRows();
      forecasts += outlook.expected();
      begun++;
      if (outlook.next() > done) {
        paused.put(point.index(), new PausedPoint(done, outlook, tree.toBytes()).toBytes());
      } else {
        if (study.keeps(point, done)) {
          kept.putIfRoom(point.index(), tree.leadingBytes());
        }
        rows.point(point.index(), point.point(), done, outlook.precise(), tree.finish());
        output.progress(item.parts == 0 ? study.secondsForRows() : 0);
      }
    }

    private SummaryTree summarySoFar(OpenPoint open) {
      SummaryTree tree = study.emptyTree();
      Origin origin = open.summary();
      if (origin != null) {
        Optional<byte[]> state = statesAt(origin).get(origin.index());
        if (!origin.earlier()) {
          tree.append(PausedPoint.of(state.orElseThrow()).summary());
        } else if (state.isPresent()) {
          tree.append(state.get());
        } else {
          realiser.run(open.point(), tree, 0, open.done());
        }
      }
      return tree;
    }

    private PointStates statesAt(Origin origin) {
      if (loadedFrom == null
          || loadedFrom.earlier() != origin.earlier()
          || loadedFrom.chunk() != origin.chunk()) {
        loaded =
            origin.earlier()
                ? PointStates.keptIn(Objects.requireNonNull(earlier), origin.chunk())
                : PointStates.of(output.loadState(origin.chunk()));
        loadedFrom = origin;
      }
      return loaded;
    }
  }
}
