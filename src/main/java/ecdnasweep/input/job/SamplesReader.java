package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.counts.Part;
import ecdnasweep.input.counts.Parts;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitSample;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Range;
import ecdnasweep.model.Start;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Reads {@code fit.data}: when each sample was taken, from which culture, and in which dataset. */
final class SamplesReader {
  static final List<String> KEYS = List.of("at", "culture", "dataset", "held_out");

  /** In a resolved job, it stands for a dataset whose file could not be read. */
  private static final String UNREADABLE = "unreadable";

  private static final int MOST_SAMPLES = 1000;
  private static final int MOST_DATASETS = 10_000;
  private static final int LONGEST_NAME = 100;

  /** A sample, and the block that gave it. */
  private record Read(FitSample sample, Node block) {
    /** The key that gives its moment, or else its block. */
    Node at() {
      Node key = block.has("at") ? block.get("at") : block.findPath("by.at");
      return key == null ? block : key;
    }
  }

  private final TopLevelReader top;
  private final Stop stop;
  private final Section fit;
  private final FitDataReader data;

  /** By each name's folded form, its first spelling. */
  private final Map<String, String> cultureNames = new HashMap<>();

  private final Map<String, String> datasetNames = new HashMap<>();
  private final Map<String, List<Read>> datasets = new LinkedHashMap<>();

  /** Why each further dataset could not be read. */
  final Map<String, String> unreadable = new TreeMap<>();

  SamplesReader(TopLevelReader top, Section fit) {
    this.top = top;
    this.fit = fit;
    stop = top.stop;
    data = new FitDataReader(top, fit);
    if (!fit.has("data") || fit.get("data").items().isEmpty()) {
      throw fit.fault("has no data. Add data { file = \"counts.csv\" }, or pass --data FILE.");
    }
    Node blocks = fit.block("cultures");
    blocks.keys().forEach(key -> cultureNames.put(key, blocks.spelling(key)));
    fit.get("data").items().forEach(this::read);
    if (datasets.size() > MOST_DATASETS) {
      throw fit.get("data").fault("has over %,d datasets. Split the fit.", MOST_DATASETS);
    }
    // A sample without a dataset, such as a common control, belongs to each.
    boolean cohort = datasets.size() > 1 || !unreadable.isEmpty();
    List<Read> shared = cohort && datasets.containsKey("") ? datasets.remove("") : List.of();
    datasets.keySet().removeAll(unreadable.keySet());
    for (String name : List.copyOf(datasets.keySet())) {
      try {
        datasets.put(
            name, complete(name, Keys.join(shared, datasets.getOrDefault(name, List.of()))));
      } catch (BadInputException fault) {
        if (datasets.size() == 1) {
          throw fault;
        }
        datasets.remove(name);
        unreadable.put(name, String.valueOf(fault.getMessage()));
        top.notes.add(name + " is left out. " + fault.getMessage());
      }
    }
    if (datasets.isEmpty()) {
      throw fit.get("data")
          .fault("has no dataset that can be read. " + unreadable.values().iterator().next());
    }
  }

  private void read(Node block) {
    block.requireBlock("a block such as { file = \"counts.csv\" }, or a list of them");
    if (block.has(UNREADABLE)) {
      unreadable.put(block.get("dataset").text(), block.get(UNREADABLE).text());
      return;
    }
    for (String key : KEYS) {
      if (block.findPath("by." + key) != null) {
        block.refuse(key, "cannot go with by." + key + ". Keep one of the two.");
      }
    }
    Parts<FitData> parts = data.read(block);
    unreadable.putAll(parts.refused());
    for (Part<FitData> part : parts.parts()) {
      double at =
          block.has("at")
              ? block.get("at").number(Stop.range(stop.clock()))
              : Objects.requireNonNullElse(part.at(), stop.at());
      FitSample sample =
          new FitSample(
              part.data().name(),
              label(block, "dataset", part.dataset(), datasetNames),
              label(block, "culture", part.culture(), cultureNames),
              0,
              at,
              block.has("held_out") && block.get("held_out").flag(),
              part.data());
      datasets
          .computeIfAbsent(sample.dataset(), own -> new ArrayList<>())
          .add(new Read(sample, block));
    }
  }

  private static String label(
      Node block, String key, String ofPart, Map<String, String> spellings) {
    String name = block.has(key) ? block.get(key).text() : ofPart;
    if (name.length() > LONGEST_NAME) {
      throw block.fault("has a %s of over %d letters. Shorten it.", key, LONGEST_NAME);
    }
    return spellings.computeIfAbsent(Words.fold(name), own -> name);
  }

  /** Checks one dataset, leaves out cells with too few copies, and tells its samples apart. */
  private List<Read> complete(String dataset, List<Read> given) {
    if (given.size() > MOST_SAMPLES) {
      throw fit.get("data")
          .fault("has over %,d samples to fit together. Split the fit.", MOST_SAMPLES);
    }
    if (given.stream().allMatch(own -> own.sample().heldOut())) {
      given.get(0).block().refuse("held_out", "leaves no sample to fit. Remove it from one.");
    }
    int minCopies = data.minCopies(given.stream().map(own -> own.sample().data()).toList());
    Map<String, Long> uses =
        given.stream()
            .collect(Collectors.groupingBy(own -> own.sample().name(), Collectors.counting()));
    Set<String> taken = new HashSet<>(uses.keySet());
    List<Read> all = new ArrayList<>();
    for (Read read : given) {
      FitSample own = read.sample();
      String name = own.name();
      if (uses.getOrDefault(name, 0L) > 1) {
        String longer = (name + " " + own.culture()).strip() + " at " + Numbers.exact(own.at());
        name = longer;
        for (int number = 2; !taken.add(name); number++) {
          name = longer + " (" + number + ")";
        }
      }
      all.add(
          new Read(
              own.with(name, dataset, data.complete(own.data(), name, minCopies)), read.block()));
      checkMoment(all.get(all.size() - 1));
    }
    noteRepeats(all);
    return all;
  }

  private void checkMoment(Read read) {
    String at = Numbers.exact(read.sample().at());
    if (read.sample().at() > stop.at()) {
      throw read.at().fault("lies after %s, at %s. Stop at the last sample.", stop.shown(), at);
    }
    Range moments = Stop.range(stop.clock());
    if (!moments.contains(read.sample().at())) {
      throw read.at().fault("gives %s, and must be %s.", at, moments.describe());
    }
    if (read.sample().data() instanceof FitData.Cells cells) {
      requireSize(read, cells.cells(), "data");
    }
  }

  private void requireSize(Read read, long cells, String whose) {
    if (stop.clock() == Clock.CELLS && read.sample().at() < cells) {
      String fewer = "is fewer than the %s of the %s.".formatted(Words.count(cells, "cell"), whose);
      String at = Numbers.exact(read.sample().at());
      throw read.at().isBlock()
          ? stop.place().fault("%s %s Stop at a larger size.", stop.shown(), fewer)
          : read.at()
              .fault("= %s %s With stop.cells, at is a size; for times, use stop.time.", at, fewer);
    }
  }

  /** A culture never has a size below its start. */
  void checkSizes(Map<String, Long> startOfCulture) {
    for (Read read : all()) {
      requireSize(read, startOfCulture.getOrDefault(read.sample().culture(), 1L), "start");
    }
  }

  /** A where that was copied and not changed would count the same cells twice. */
  private void noteRepeats(List<Read> dataset) {
    Map<List<Start.Group>, String> seen = new HashMap<>();
    for (Read read : dataset) {
      if (read.sample().data() instanceof FitData.Cells cells
          && cells.counts().groups().size() > 1) {
        String first = seen.putIfAbsent(cells.counts().groups(), read.sample().name());
        if (first != null) {
          top.notes.add(
              "The samples %s and %s have the same counts. Does each pick its own rows?"
                  .formatted(Words.quote(first), Words.quote(read.sample().name())));
        }
      }
    }
  }

  private List<Read> all() {
    return datasets.values().stream().flatMap(List::stream).toList();
  }

  /** In the order of their first samples. */
  List<String> cultures() {
    return all().stream().map(own -> own.sample().culture()).distinct().toList();
  }

  List<String> datasets() {
    return List.copyOf(datasets.keySet());
  }

  List<Prior> errorPriors() {
    return data.errorPriors;
  }

  /** Planned cells that name no types count those that can occur, which have a bit each. */
  List<FitSample> samples(IntSupplier possibleTypes) {
    boolean planned = all().stream().anyMatch(own -> own.sample().data().isPlanned());
    int types = planned ? Math.max(1, possibleTypes.getAsInt()) : 0;
    List<FitSample> samples = new ArrayList<>();
    for (Read read : all()) {
      FitSample own = read.sample();
      if (own.data() instanceof FitData.Cells cells && cells.counts().countedTypes() == 0) {
        Counts counts = new Counts(cells.name(), types, false, List.of(), List.of());
        own =
            own.with(
                own.name(),
                own.dataset(),
                new FitData.Cells(cells.cells(), cells.minCopies(), counts));
      }
      samples.add(own);
    }
    resolve(samples);
    return List.copyOf(samples);
  }

  /** Adds {@code data} and, if all datasets have the same, {@code min_copies}. */
  private void resolve(List<FitSample> samples) {
    Set<Integer> minCopies = new HashSet<>();
    List<Object> all = new ArrayList<>();
    for (FitSample sample : samples) {
      Map<String, Object> block = new LinkedHashMap<>();
      block.put("dataset", sample.dataset());
      block.put("culture", sample.culture());
      block.values().removeIf(""::equals);
      block.put("at", sample.at());
      block.put("held_out", sample.heldOut());
      block.putAll(data.resolved(sample.data()));
      all.add(block);
      if (sample.data() instanceof FitData.Cells cells) {
        minCopies.add(cells.minCopies());
      }
    }
    unreadable.forEach(
        (name, why) -> all.add(new TreeMap<>(Map.of("dataset", name, UNREADABLE, why))));
    if (minCopies.size() == 1) {
      fit.resolve("min_copies", minCopies.iterator().next());
    }
    fit.resolve("data", all.size() == 1 ? all.get(0) : all);
  }
}
