package ecdnasweep.app;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ecdnasweep.exec.Runner;
import ecdnasweep.input.job.JobReader;
import ecdnasweep.job.Job;
import ecdnasweep.job.SweepJob;
import ecdnasweep.model.BadInputException;
import ecdnasweep.store.run.Program;
import ecdnasweep.store.run.ResultsFolder;
import ecdnasweep.store.run.RunIdentity;
import ecdnasweep.store.run.RunRecord;
import ecdnasweep.sweep.JobDifference;
import ecdnasweep.sweep.StoredPoints;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/**
 * The job that a folder stores, and how another stands to it. Sweeps and fits are compared in one
 * way: as JSON, key by key.
 */
final class StoredJob {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** The keys that an extension may raise. */
  private static final List<String> COUNTS =
      List.of("realisations", "fit.draws", "power.experiments");

  /** Those that say how much is computed, and nothing of the model. */
  private static final List<String> SIZES =
      List.of("realisations", "precision", "fit.draws", "fit.keep", "power.experiments");

  /** Those of a sweep that make its points, which are compared one by one. */
  private static final List<String> POINTS = List.of("grid", "design");

  private static final String EVENTS = "record.events";

  private final ResultsFolder folder;
  private final RunRecord record;
  private final Job job;

  StoredJob(ResultsFolder folder) {
    this.folder = folder;
    record = folder.record();
    job = JobReader.stored(record);
  }

  /** With today's meaning, whichever release wrote it. */
  private Job read(String json) {
    RunIdentity run = record.identity();
    return JobReader.stored(run.name(), json, RunRecord.FORMAT, run.seed(), run.seedDrawn());
  }

  /** With the meaning with which it was run. */
  Job job() {
    return job;
  }

  RunRecord record() {
    return record;
  }

  /**
   * What the user means by {@code asked} for this folder. Where an earlier release ran that very
   * job file under other defaults, it keeps the meaning that it had then.
   */
  Job meaningOf(Job asked) {
    if (!record.isOfOlderFormat()) {
      return asked;
    }
    JsonNode unmigrated = tree(read(record.identity().job()));
    JsonNode typed = tree(asked);
    // Those releases changed the spelling of events' names.
    List<String> free = Stream.concat(SIZES.stream(), Stream.of(EVENTS)).toList();
    if (firstDifference("", unmigrated, typed, free).isPresent()
        || !valuesOf(at(unmigrated, EVENTS)).equals(valuesOf(at(typed, EVENTS)))) {
      return asked;
    }
    JsonNode meant = tree(job);
    SIZES.forEach(key -> put(meant, key, at(typed, key)));
    return read(meant.toString());
  }

  private static List<JsonNode> valuesOf(JsonNode block) {
    return block.properties().stream().map(Map.Entry::getValue).toList();
  }

  /** Refuses a job whose model is no longer simulated. */
  void requireRunnable() {
    if (!job.canRun()) {
      throw new BadInputException(
          "%s would have to be computed anew, but it was run with an earlier rule of cosegregation, which this version no longer has. Nothing was changed. Use %s %s for it, or give another --out for today's rule."
              .formatted(folder, Program.NAME, record.programVersion()));
    }
  }

  /** Whether {@code other} asks for just what the folder is to hold, however it is spelt. */
  boolean isSameAs(Job other) {
    return job instanceof SweepJob sweep
        ? firstDifference("", tree(job), tree(other), POINTS).isEmpty()
            && sweep.points().equals(((SweepJob) other).points())
        : RunIdentity.sameValues(tree(job), tree(other));
  }

  /** Any difference but more realisations or draws, a finer precision, or more points. */
  Optional<String> obstacleToExtension(Job larger) {
    JsonNode before = tree(job);
    JsonNode now = tree(larger);
    List<String> free = new ArrayList<>(SIZES);
    free.addAll(job instanceof SweepJob ? POINTS : List.of());
    Optional<String> difference = firstDifference("", before, now, free);
    if (difference.isPresent()) {
      return Optional.of("they differ in " + difference.get());
    }
    for (String key : COUNTS) {
      long there = at(before, key).asLong();
      long here = at(now, key).asLong();
      if (here < there) {
        return Optional.of(
            "%s is %s there, and only %s here"
                .formatted(key, Numbers.whole(there), Numbers.whole(here)));
      }
    }
    if (!(job instanceof SweepJob sweep)) {
      return Optional.empty();
    }
    Set<Integer> givenUp =
        Runner.isWhole(folder) ? StoredPoints.failuresIn(folder).keySet() : Set.of();
    return new JobDifference(sweep, (SweepJob) larger).obstacle(givenUp::contains);
  }

  /** The dotted path of a key under {@code key} whose values differ. */
  private static Optional<String> firstDifference(
      String key, JsonNode one, JsonNode other, List<String> ignored) {
    if (ignored.contains(key) || RunIdentity.sameValues(one, other)) {
      return Optional.empty();
    }
    if (!one.isObject() || !other.isObject()) {
      return Optional.of(key);
    }
    String prefix = key.isEmpty() ? "" : key + ".";
    return Stream.concat(one.properties().stream(), other.properties().stream())
        .map(Map.Entry::getKey)
        .distinct()
        .map(name -> firstDifference(prefix + name, one.path(name), other.path(name), ignored))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static JsonNode tree(Job job) {
    return Uncheck.get(() -> MAPPER.readTree(job.resolved()));
  }

  private static JsonNode at(JsonNode job, String key) {
    return job.at("/" + key.replace('.', '/'));
  }

  private static void put(JsonNode job, String key, JsonNode value) {
    int dot = key.lastIndexOf('.');
    if ((dot < 0 ? job : at(job, key.substring(0, dot))) instanceof ObjectNode block) {
      block.remove(key.substring(dot + 1));
      if (!value.isMissingNode()) {
        block.set(key.substring(dot + 1), value);
      }
    }
  }
}
