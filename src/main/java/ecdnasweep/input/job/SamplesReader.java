package ecdnasweep.input.job;

import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitSample;
import ecdnasweep.job.Stop;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Clock;
import ecdnasweep.model.Start;
import ecdnasweep.text.TypedNumbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** Reads {@code fit.data}: one counts block, or a list of them. */
final class SamplesReader {
  private static final List<String> KEYS = List.of("at", "culture", "held_out");
  private static final int MOST_SAMPLES = 200;

  /** It becomes part of the names of columns. */
  private static final Pattern CULTURE = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]{0,39}");

  private final TopLevelReader top;
  private final Stop stop;
  private final int minCopies;
  private final Node fit;
  private final List<Node> blocks;
  private final List<FitSample> samples;

  SamplesReader(TopLevelReader top, Node fit, int minCopies) {
    this.top = top;
    this.fit = fit;
    this.minCopies = minCopies;
    stop = top.stop();
    if (!fit.has("data") || fit.get("data").items().isEmpty()) {
      throw fit.fault("has no data. Add data { file = \"counts.csv\" }, or pass --data FILE.");
    }
    blocks = fit.get("data").items();
    if (blocks.size() > MOST_SAMPLES) {
      throw fit.get("data").fault("has over " + MOST_SAMPLES + " samples. Split the fit.");
    }
    samples = withDistinctNames(blocks.stream().map(this::sample).toList());
    if (samples.stream().allMatch(FitSample::heldOut)) {
      throw blocks.get(0).get("held_out").fault("leaves no sample to fit. Remove it from one.");
    }
    noteRepeats();
  }

  List<FitSample> samples() {
    return samples;
  }

  private FitSample sample(Node block) {
    if (!block.isBlock()) {
      throw block.mustBe("a block such as { file = \"counts.csv\" }, or a list of them", "");
    }
    block.allow(Keys.join(KEYS, Keys.join(CountsReader.KEYS, top.types().names())));
    Node counts = block;
    for (String key : KEYS) {
      counts = counts.with(key, null);
    }
    Counts data = atLeastMinCopies(CountsReader.read(counts, top.types(), top.notes()));
    double at = block.has("at") ? block.get("at").number(Stop.range(stop.clock())) : stop.at();
    if (at > stop.at()) {
      throw block.get("at").fault("lies after " + stop.shown() + ". Stop at the last sample.");
    }
    if (stop.clock() == Clock.CELLS && at < data.cells()) {
      throw tooEarly(block, at, data.cells(), "data");
    }
    return new FitSample(
        data.name(),
        block.has("culture") ? culture(block.get("culture")) : "",
        at,
        block.has("held_out") && block.get("held_out").flag(),
        data);
  }

  private static String culture(Node node) {
    if (!CULTURE.matcher(node.text()).matches()) {
      throw node.mustBe("a short name of letters, digits and _, with a letter first", "");
    }
    return node.text();
  }

  private BadInputException tooEarly(Node block, double at, long cells, String whose) {
    String fewer = "is fewer than the %s of the %s.".formatted(Words.count(cells, "cell"), whose);
    return block.has("at")
        ? block
            .get("at")
            .fault(
                "= %s %s With stop.cells, at is a size; for times, use stop.time."
                    .formatted(TypedNumbers.show(at), fewer))
        : stop.place().fault(stop.shown() + " " + fewer + " Stop at a larger size.");
  }

  /** A culture never has a size below its start. */
  void checkSizes(ToLongFunction<String> startOfCulture) {
    for (int i = 0; i < samples.size() && stop.clock() == Clock.CELLS; i++) {
      long start = startOfCulture.applyAsLong(samples.get(i).culture());
      if (samples.get(i).at() < start) {
        throw tooEarly(blocks.get(i), samples.get(i).at(), start, "start");
      }
    }
  }

  private Counts atLeastMinCopies(Counts all) {
    Counts data =
        withName(
            all.name(),
            all,
            all.groups().stream().filter(group -> group.state().total() >= minCopies).toList());
    String which = blocks.size() > 1 ? all.name() : "the data";
    if (data.groups().isEmpty()) {
      throw fit.get("min_copies").fault("leaves out every cell of " + which + ". Lower it.");
    }
    if (data.cells() < all.cells()) {
      top.notes()
          .add(
              "min_copies = %d leaves out %s of %s."
                  .formatted(minCopies, Words.count(all.cells() - data.cells(), "cell"), which));
    }
    return data;
  }

  private static Counts withName(String name, Counts counts, List<Start.Group> groups) {
    return new Counts(name, counts.countedTypes(), counts.isTotal(), groups);
  }

  /** Samples that share a name are told apart by their culture and moment, or else by a number. */
  private static List<FitSample> withDistinctNames(List<FitSample> samples) {
    List<String> given = samples.stream().map(FitSample::name).toList();
    Set<String> taken = new HashSet<>(given);
    List<FitSample> named = new ArrayList<>();
    for (FitSample own : samples) {
      String name = own.name();
      if (Collections.frequency(given, name) > 1) {
        String longer = (name + " " + own.culture()).strip() + " at " + TypedNumbers.show(own.at());
        name = longer;
        for (int number = 2; !taken.add(name); number++) {
          name = longer + " (" + number + ")";
        }
      }
      Counts data = withName(name, own.data(), own.data().groups());
      named.add(new FitSample(name, own.culture(), own.at(), own.heldOut(), data));
    }
    return List.copyOf(named);
  }

  /** A where that was copied and not changed would count the same cells twice. */
  private void noteRepeats() {
    Map<List<Start.Group>, String> seen = new HashMap<>();
    for (FitSample sample : samples) {
      String first = seen.putIfAbsent(sample.data().groups(), sample.name());
      if (first != null && sample.data().groups().size() > 1) {
        top.notes()
            .add(
                "The samples %s and %s have the same counts. Does each pick its own rows?"
                    .formatted(Words.quote(first), Words.quote(sample.name())));
      }
    }
  }

  /**
   * Defaults are left out, so that a job that sets none of these keys resolves as it always has.
   */
  Object resolved() {
    List<Object> all = new ArrayList<>();
    for (FitSample sample : samples) {
      Map<String, Object> block = new LinkedHashMap<>();
      if (!sample.culture().isEmpty()) {
        block.put("culture", sample.culture());
      }
      if (samples.size() > 1 || sample.at() != stop.at()) {
        block.put("at", sample.at());
      }
      if (sample.heldOut()) {
        block.put("held_out", true);
      }
      block.putAll(sample.data().resolved());
      all.add(block);
    }
    return all.size() == 1 ? all.get(0) : all;
  }
}
