package ecdnasweep.input.job;

import ecdnasweep.design.Prior;
import ecdnasweep.input.counts.CountsReader;
import ecdnasweep.input.counts.MeasurementReader;
import ecdnasweep.input.counts.Parts;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Counts;
import ecdnasweep.job.FitColumn;
import ecdnasweep.job.FitData;
import ecdnasweep.job.FitData.ErrorLaw;
import ecdnasweep.model.Limits;
import ecdnasweep.model.Parameter;
import ecdnasweep.model.Setting;
import ecdnasweep.model.Start;
import ecdnasweep.model.Subpopulation;
import ecdnasweep.model.Types;
import ecdnasweep.stats.measure.Measure;
import ecdnasweep.stats.measure.Measures;
import ecdnasweep.stats.measure.Statistic;
import ecdnasweep.text.Numbers;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a block of {@code fit.data} holds: cells or measurements, real or planned. */
final class FitDataReader {
  /** Each draw holds as many cells as a sample has. */
  static final int MOST_CELLS = 10_000_000;

  static final List<String> MEASUREMENT =
      List.of("statistic", "subpopulation", "value", "sd", "log_sd", "of");

  private final TopLevelReader top;
  private final Types types;
  private final Node fit;

  /** As they follow a model's own priors: the first that was read is the last. */
  final List<Prior> errorPriors = new ArrayList<>();

  FitDataReader(TopLevelReader top, Node fit) {
    this.top = top;
    this.fit = fit;
    types = top.types;
  }

  Parts<FitData> read(Node block) {
    if (MEASUREMENT.stream().anyMatch(block::has)) {
      block.allow(Keys.join(SamplesReader.KEYS, Keys.join(MEASUREMENT, MeasurementReader.KEYS)));
      return measurements(block);
    }
    List<String> keys = Keys.join(SamplesReader.KEYS, Keys.join(CountsReader.KEYS, types.names()));
    block.allow(Keys.join(keys, MEASUREMENT));
    boolean planned = block.has("cells") || top.job.has("power");
    if (planned && !block.has("file") && !block.has("counts")) {
      return Parts.of(plannedCells(block));
    }
    return CountsReader.samples(block, types, top.notes)
        .map(
            counts -> {
              if (counts.cells() > MOST_CELLS) {
                throw block.fault(
                    "has over %,d cells in one sample. Fit a part of them.", MOST_CELLS);
              }
              return new FitData.Cells((int) counts.cells(), 0, counts);
            });
  }

  private FitData plannedCells(Node block) {
    block.allow(Keys.join(SamplesReader.KEYS, List.of("name", "cells", "counted")));
    Node sizes = top.job.findPath("power.cells");
    Node cells =
        block.has("cells") || sizes == null || sizes.items().isEmpty()
            ? block.get("cells")
            : sizes.items().get(0);
    int counted = 0;
    if (block.has("counted")) {
      List<Node> flags = block.get("counted").items();
      counted =
          IntStream.range(0, flags.size()).filter(i -> flags.get(i).flag()).map(i -> 1 << i).sum();
      if (flags.size() != types.count() || counted == 0) {
        throw block
            .get("counted")
            .fault("needs true or false for each type, and at least one true.");
      }
    }
    String name = block.has("name") ? block.get("name").text() : "cells";
    return new FitData.Cells(
        cells.whole(1, MOST_CELLS), 0, new Counts(name, counted, false, List.of(), List.of()));
  }

  private Parts<FitData> measurements(Node block) {
    Measure measure =
        SubpopulationReader.measure(
            block, types, Measures.of(types).all(), "is no statistic of %s");
    boolean fraction = measure.statistic() == Statistic.FRACTION;
    if (fraction && measure.subpopulation().equals(Subpopulation.ALL)) {
      block.refuse(
          "statistic", "is always 1 for all cells. Add a subpopulation, such as positive.");
    }
    List<ErrorLaw> laws = Stream.of(ErrorLaw.values()).filter(law -> block.has(law.key())).toList();
    if (laws.size() != 1) {
      throw block.fault(
          "needs one error: sd (normal), log_sd (log-normal) or of (the cells that a fraction is of).");
    }
    ErrorLaw law = laws.get(0);
    Node error = block.get(law.key());
    if (law == ErrorLaw.OF && (!fraction || error.isBlock())) {
      throw error.fault(
          "is the number of cells behind statistic = fraction. For any other error, use sd or log_sd.");
    }
    boolean planned = !block.has("value") && !block.has("file");
    Node source = planned ? block.with("value", block.replacedBy(1)) : block;
    Parts<MeasurementReader.Reading> rows =
        MeasurementReader.read(source, error.isBlock() ? null : error, top.notes);
    return rows.map(
        row -> {
          String series = block.has("name") || block.has("file") ? row.name() : measure.label();
          check(row, law, fraction);
          return new FitData.Value(
              series,
              measure.subpopulation().label(),
              measure.label(),
              planned ? Double.NaN : row.value(),
              law,
              row.error(),
              error.isBlock() ? errorPrior(error, FitColumn.prefix(series) + law.key()) : 0);
        });
  }

  private static void check(MeasurementReader.Reading row, ErrorLaw law, boolean fraction) {
    String value = "the value " + Numbers.exact(row.value());
    String error = law.key() + " is " + Numbers.exact(row.error());
    if (!Double.isFinite(row.value()) || Math.abs(row.value()) > 1e30) {
      throw row.place().fault(value + " is too large for a statistic. Correct it.");
    }
    if (fraction && (law == ErrorLaw.OF ? row.value() < 0 || row.value() > 1 : row.value() > 1.5)) {
      throw row.place()
          .fault(value + " is no fraction. Write 0.62, or 62% in a file, for 62 in 100.");
    }
    if (law == ErrorLaw.LOG_SD && row.value() <= 0) {
      throw row.place().fault(value + " has no logarithm, which log_sd needs. Use sd.");
    }
    if (law == ErrorLaw.OF
        && (row.error() != Math.rint(row.error()) || row.error() < 1 || row.error() > 1e9)) {
      throw row.place().fault(error + ", and must be a whole number of cells, from 1 to 10^9.");
    }
    if (row.error() < 1e-30 || row.error() > 1e30) {
      throw row.place().fault(error + ", and must be a number above 0. No measurement is exact.");
    }
  }

  /** Blocks of one name share their prior. Gives its place, counted from the end. */
  private int errorPrior(Node node, String name) {
    Prior prior = PriorReader.read(node, new Setting(1, Parameter.ERROR)).named(name);
    if (!errorPriors.contains(prior)) {
      if (errorPriors.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
        throw node.fault(
            "would be a second prior called %s. Give its block a name of its own.", name);
      }
      errorPriors.add(0, prior);
    }
    return errorPriors.size() - errorPriors.indexOf(prior);
  }

  /**
   * Of one dataset. Cells without ecDNA are often not scored, and a fit must not infer their loss.
   */
  int minCopies(List<FitData> dataset) {
    if (fit.has("min_copies")) {
      return fit.get("min_copies").whole(0, Limits.FOUNDER_COPIES);
    }
    List<Start.Group> counted = new ArrayList<>();
    for (FitData data : dataset) {
      if (data instanceof FitData.Cells cells) {
        counted.addAll(cells.counts().groups());
      }
    }
    if (counted.isEmpty() || counted.stream().anyMatch(own -> own.state().total() == 0)) {
      return 0;
    }
    top.notes.add(
        "No sample has a cell without copies, so the fit takes it that such cells were not counted (min_copies = 1). If they were, set fit.min_copies = 0.");
    return 1;
  }

  /** Cells get the name of their sample, and lose those with too few copies. */
  FitData complete(FitData data, String name, int minCopies) {
    if (!(data instanceof FitData.Cells cells)) {
      return data;
    }
    Counts all = cells.counts().withName(name);
    Counts kept =
        all.withGroups(
            all.groups().stream().filter(own -> own.state().total() >= minCopies).toList());
    for (Counts.Bin bin : all.bins()) {
      if (bin.low() < minCopies && minCopies <= bin.high()) {
        throw fit.get("min_copies")
            .fault("cuts the range %s of %s. Put it at the start of a range.", bin.written(), name);
      }
    }
    if (kept.cells() == 0 && all.cells() > 0) {
      throw fit.get("min_copies").fault("leaves out every cell of " + name + ". Lower it.");
    }
    long lost = all.cells() - kept.cells();
    if (lost > 0) {
      top.notes.add(
          "min_copies = %d leaves out %s of %s."
              .formatted(minCopies, Words.count(lost, "cell"), name));
    }
    return new FitData.Cells(cells.cells() - (int) lost, minCopies, kept);
  }

  Map<String, Object> resolved(FitData data) {
    if (data instanceof FitData.Cells cells && !data.isPlanned()) {
      return cells.counts().resolved();
    }
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("name", data.name());
    if (data instanceof FitData.Value value) {
      block.put("subpopulation", value.subpopulation());
      block.put("statistic", value.statistic());
      if (!value.isPlanned()) {
        block.put("value", value.value());
      }
      block.put(
          value.law().key(),
          value.prior() > 0
              ? PriorReader.resolved(errorPriors.get(errorPriors.size() - value.prior()))
              : value.error());
    } else if (data instanceof FitData.Cells cells) {
      block.put("cells", cells.cells());
      block.put(
          "counted",
          IntStream.range(0, types.count()).mapToObj(cells.counts()::isCounted).toList());
    }
    return block;
  }
}
