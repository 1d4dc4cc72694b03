package ecdnasweep.sweep;

import ecdnasweep.exec.Task;
import ecdnasweep.exec.TaskOutput;
import ecdnasweep.model.LimitException;
import ecdnasweep.stats.accumulate.SummaryTree;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.sweep.ChunkState.Entry;
import ecdnasweep.sweep.OpenPoint.StoredSummary;
import ecdnasweep.sweep.StoppingRule.Outlook;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Brings some points to their stop, and writes their rows. With a precision nobody knows how long
 * that takes, so once the task has used its budget it pauses the rest for the next wave.
 *
 * @param budget for simulating, in estimated CPU seconds; 0 if the task only merges parts
 */
record PointsTask(double seconds, double budget, SweepSettings settings, List<OpenPoint> points)
    implements Task {
  @Override
  public List<Integer> inputs() {
    return points.stream()
        .flatMap(point -> point.summaries().stream())
        .filter(summary -> summary.earlier() == null)
        .map(StoredSummary::chunk)
        .toList();
  }

  boolean mayPause() {
    return !settings.precision().isEmpty();
  }

  @Override
  public void run(TaskOutput output) {
    new Execution(output).run();
  }

  private final class Execution {
    private final TaskOutput output;
    private final Realiser realiser;
    private final StoppingRule rule = new StoppingRule(settings);
    private final ChunkState kept = new ChunkState();
    private final ChunkState paused = new ChunkState();

    /** Of the realisations at which the points that were begun will stop. */
    private final IntSummaryStatistics forecasts = new IntSummaryStatistics();

    private double spent;
    private @Nullable StoredSummary loadedFor;
    private ChunkState loaded = new ChunkState();

    Execution(TaskOutput output) {
      this.output = output;
      realiser = new Realiser(settings, output::progress);
    }

    void run() {
      for (OpenPoint point : points) {
        if (mayPause() && spent > budget) {
          putOff(point);
          continue;
        }
        PointRows rows = new PointRows(settings, point, output::writer);
        try {
          advance(point, rows);
        } catch (LimitException e) {
          rows.givenUp(String.valueOf(e.getMessage()));
        }
      }
      kept.keepIn(output);
      if (mayPause()) {
        output.storeState(paused.toBytes());
      }
    }

    private void putOff(OpenPoint point) {
      int next = point.outlook().next();
      // The points before it are a better guide than a guess.
      int guided = Math.max(next, (int) forecasts.getAverage());
      int expected = point.done() > 0 ? point.outlook().expected() : guided;
      paused.put(point.index(), new Entry(new byte[0], "", point.done(), next, expected));
    }

    private void advance(OpenPoint point, PointRows rows) {
      SummaryTree tree = settings.emptyTree();
      for (StoredSummary summary : point.summaries()) {
        Entry stored = load(summary).get(summary.index());
        if (!stored.failure().isEmpty()) {
          throw new LimitException(stored.failure());
        }
        tree.append(stored.summary(), summary.end());
        // What is lost, or cannot be read by this release, is simulated again.
        realiser.run(rows, tree, tree.end(), summary.end());
      }
      output.progress(point.secondsToMerge());
      Outlook outlook = point.outlook();
      do {
        realiser.run(rows, tree, tree.end(), outlook.next());
        outlook = rule.after(tree, rows.possible);
      } while (outlook.next() > tree.end() && point.secondsTo(outlook.next()) <= budget);
      int done = tree.end();
      spent += point.secondsTo(done);
      forecasts.accept(outlook.expected());
      if (outlook.next() > done) {
        Entry entry = new Entry(tree.toBytes(done), "", done, outlook.next(), outlook.expected());
        paused.put(point.index(), entry);
        return;
      }
      if (settings.keeps(point, done) && kept.hasRoom()) {
        kept.put(point.index(), new Entry(tree.toBytes(SummaryTree.leading(done)), ""));
      }
      rows.summary(done, outlook.precise(), tree.finish());
      output.progress(settings.secondsForRows());
    }

    /** Points that follow each other mostly share their chunk. */
    private ChunkState load(StoredSummary summary) {
      ResultsFolder earlier = summary.earlier();
      if (loadedFor == null
          || loadedFor.chunk() != summary.chunk()
          || !Objects.equals(loadedFor.earlier(), earlier)) {
        loaded =
            earlier == null
                ? ChunkState.of(output.loadState(summary.chunk())).orElseGet(ChunkState::new)
                : ChunkState.keptIn(earlier, summary.chunk());
        loadedFor = summary;
      }
      return loaded;
    }
  }
}
