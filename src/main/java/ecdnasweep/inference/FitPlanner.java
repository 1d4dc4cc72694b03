package ecdnasweep.inference;

import ecdnasweep.exec.Planner;
import ecdnasweep.exec.Task;
import ecdnasweep.inference.method.Guide;
import ecdnasweep.inference.method.Rounds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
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

  private final List<Subject> subjects;
  private final List<Task> closing;
  private final double chunkSeconds;
  private final EarlierDraws earlier;
  private final List<Integer> drawTasks = new ArrayList<>();
  private Study study;

  /** The id of the first task that stores guides for the next round; -1 before the first round. */
  private int firstGuiding = -1;

  private boolean concluded;

  /** The {@code closing} tasks run when all subjects have their rows. */
  FitPlanner(
      Study study,
      List<Subject> subjects,
      List<Task> closing,
      double chunkSeconds,
      EarlierDraws earlier) {
    this.study = study;
    this.subjects = subjects;
    this.closing = closing;
    this.chunkSeconds = chunkSeconds;
    this.earlier = earlier;
  }

  @Override
  public List<List<Task>> next(History history) {
    if (concluded) {
      return List.of();
    }
    if (firstGuiding >= 0) {
      List<Guide> guides =
          IntStream.range(firstGuiding, history.tasks())
              .mapToObj(task -> Guide.fromBytes(history.state(task)))
              .flatMap(List::stream)
              .toList();
      if (study.rounds().hasSettled(guides)) {
        return conclude(new ArrayList<>());
      }
      boolean ofAll = subjects.size() <= MOST_GUIDING;
      study = study.with(study.rounds().next(guides, ofAll, study.mostDraws()));
    }
    List<Task> draws = draws(study.rounds().last());
    firstGuiding = history.tasks() + draws.size();
    IntStream.range(history.tasks(), firstGuiding).forEach(drawTasks::add);
    if (study.rounds().last().to() == study.mostDraws()) {
      return conclude(new ArrayList<>(List.of(draws)));
    }
    int count = Math.min(MOST_GUIDING, subjects.size());
    List<Subject> guiding =
        IntStream.range(0, count)
            .mapToObj(i -> subjects.get((int) ((2L * i + 1) * subjects.size() / (2L * count))))
            .toList();
    return List.of(draws, analyses(guiding, false));
  }

  private List<List<Task>> conclude(List<List<Task>> rounds) {
    concluded = true;
    rounds.add(analyses(subjects, true));
    if (!closing.isEmpty()) {
      rounds.add(closing);
    }
    return rounds;
  }

  private List<Task> draws(Rounds.Round round) {
    return split(
        round.to() - round.from(),
        Math.max(study.cost().seconds(), chunkSeconds / MOST_DRAWS_IN_A_TASK),
        (first, end) -> {
          int from = round.from() + first;
          int to = round.from() + end;
          return new DrawTask(study, from, to, earlier.within(from, to));
        });
  }

  private List<Task> analyses(List<Subject> some, boolean last) {
    List<Integer> inputs = List.copyOf(drawTasks);
    return split(
        some.size(),
        AnalysisTask.secondsOfOne(study, last),
        (from, to) -> new AnalysisTask(study, List.copyOf(some.subList(from, to)), inputs, last));
  }

  /** Tasks of about one chunk's length, for items that each take so many seconds. */
  private List<Task> split(long items, double seconds, BiFunction<Integer, Integer, Task> task) {
    int parts = (int) Math.min((double) items, Math.ceil(items * seconds / chunkSeconds));
    return IntStream.range(0, parts)
        .mapToObj(
            part -> task.apply((int) (part * items / parts), (int) ((part + 1) * items / parts)))
        .toList();
  }

  @Override
  public double secondsUnplanned() {
    return concluded
        ? 0
        : (study.mostDraws() - study.rounds().last().to()) * study.cost().seconds()
            + subjects.size() * study.conclusionSeconds(study.mostDraws());
  }
}
