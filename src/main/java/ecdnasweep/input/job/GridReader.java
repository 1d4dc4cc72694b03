package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.job.Stop;
import ecdnasweep.model.Clock;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code grid}: one block, or a list of them. */
final class GridReader {
  private final TopLevelReader top;
  private final StartReader starts;
  private final long largestStart;
  private final List<GridBlock> blocks = new ArrayList<>();
  private final List<Object> resolved = new ArrayList<>();
  private final List<Prior> priors = new ArrayList<>();

  /**
   * Reads a grid, which a job need not have.
   *
   * @param fit whether it is one block, in which each key has one value or a prior
   */
  GridReader(TopLevelReader top, @Nullable Node grid, boolean fit) {
    this.top = top;
    starts = new StartReader(top.types(), top.notes());
    if (grid != null && (grid.items().isEmpty() || (fit && grid.items().size() > 1))) {
      throw grid.mustBe(fit ? "one block in a fit" : "a block in braces, or a list of them", "");
    }
    DesignReader.Plan plan = fit ? null : DesignReader.Plan.read(top.job());
    long points = 0;
    for (Node node : grid == null ? List.of(top.job().emptyBlock("grid")) : grid.items()) {
      BlockReader reader =
          new BlockReader(top, starts, fit ? priors : null, new DesignReader(plan), points);
      GridBlock block = reader.read(node);
      points += block.size();
      blocks.add(block);
      top.add(block);
      resolved.add(reader.resolved());
      if (block.rows() != null) {
        top.notes().add(node.place().atLine(0).say(DesignReader.describe(block, block.rows())));
      }
    }
    if (plan != null) {
      if (blocks.stream().allMatch(block -> block.rows() == null)) {
        throw plan.node()
            .fault(
                "has nothing to spread. Give some keys of grid a span, such as s_y = { uniform = [1, 3] }.");
      }
      top.resolve("design", plan.resolved());
    }
    largestStart = blocks.stream().mapToLong(block -> largestStart(block, fit)).max().orElse(1);
    Stop stop = top.stop();
    if (stop.clock() == Clock.CELLS && stop.at() < largestStart()) {
      throw stop.place()
          .fault(
              "%s is fewer than the %s of the start. Stop at a larger size."
                  .formatted(stop.shown(), Words.count(largestStart(), "cell")));
    }
  }

  List<GridBlock> blocks() {
    return blocks;
  }

  List<Prior> priors() {
    return List.copyOf(priors);
  }

  /** The most cells at time 0. A fit checks each draw itself where that number is not fixed. */
  long largestStart() {
    return largestStart;
  }

  private static long largestStart(GridBlock block, boolean fit) {
    List<Term> founders = terms(block, ParameterKind.FOUNDERS);
    if (!fit && !founders.stream().allMatch(Term.Constant.class::isInstance)) {
      return IntStream.range(0, block.size())
          .mapToLong(index -> block.point(index).startCells())
          .max()
          .orElse(1);
    }
    return (founders.isEmpty() ? terms(block, ParameterKind.FOUNDER) : founders)
        .stream()
            .mapToLong(
                term ->
                    term instanceof Term.Origin origin
                        ? origin.start().cells()
                        : !founders.isEmpty() && term instanceof Term.Constant cells
                            ? (long) cells.value()
                            : 1)
            .max()
            .orElse(1);
  }

  private static List<Term> terms(GridBlock block, ParameterKind kind) {
    return block.axes().stream()
        .filter(axis -> axis.setting().parameter().kind() == kind)
        .flatMap(axis -> axis.terms().stream())
        .toList();
  }

  /** In the block that has most. */
  int phases() {
    return blocks.stream().mapToInt(GridBlock::phases).max().orElse(1);
  }

  /** Where a block sets a key of this kind, if one does. */
  Optional<Axis> find(ParameterKind kind) {
    return axes().filter(axis -> axis.setting().parameter().kind() == kind).findFirst();
  }

  /** The leading columns, then one for each further key that a block sets. */
  List<PointColumn> columns() {
    Set<PointColumn> columns = new LinkedHashSet<>(PointColumn.leading(top.types()));
    if (starts.hasPopulation()) {
      columns.add(new PointColumn.StartName());
    }
    axes()
        .map(Axis::setting)
        .filter(
            own ->
                own.parameter().kind().role() != ParameterKind.Role.NAME
                    || own.name().equals("arm"))
        .filter(own -> top.hasColumn(own.parameter().kind()))
        .flatMap(this::withRule)
        .sorted(
            Comparator.comparingInt(Setting::phase)
                .thenComparingInt(own -> own.parameter().kind().ordinal())
                .thenComparingInt(own -> own.parameter().index())
                .thenComparing(Setting::key))
        .forEach(columns::add);
    return List.copyOf(columns);
  }

  /** Where mix cells differ, the number is that of only some, and two rules may give the same. */
  private Stream<Setting> withRule(Setting own) {
    boolean several = top.types().count() > 2;
    ParameterKind rule =
        switch (own.parameter().kind()) {
          case MIX_DIVISION ->
              several || find(ParameterKind.TYPE_HALF_DOSE).isPresent()
                  ? ParameterKind.MIX_RULE
                  : null;
          case MIX_DEATH ->
              several
                      && axes()
                          .anyMatch(
                              axis ->
                                  axis.setting().equals(own)
                                      && axis.terms().contains(new Term.Rule(MixRule.MAX)))
                  ? ParameterKind.MIX_DEATH_RULE
                  : null;
          default -> null;
        };
    return rule == null
        ? Stream.of(own)
        : Stream.of(own, new Setting(own.phase(), top.types().parameter(rule)));
  }

  Object resolved() {
    return resolved.size() == 1 ? resolved.get(0) : resolved;
  }

  private Stream<Axis> axes() {
    return blocks.stream().flatMap(block -> block.axes().stream());
  }
}
