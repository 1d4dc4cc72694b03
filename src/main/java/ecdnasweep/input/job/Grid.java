package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.Expression;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Scope;
import ecdnasweep.design.Term;
import ecdnasweep.model.Clock;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Words;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The blocks of a sweep, or the one of a culture under a model, with what follows from them. */
final class Grid {
  private static final Comparator<Setting> COLUMN_ORDER =
      Comparator.comparing((Setting own) -> !own.equals(Setting.START))
          .thenComparingInt(Setting::phase)
          .thenComparingInt(own -> own.parameter().kind().ordinal())
          .thenComparingInt(own -> own.parameter().index())
          .thenComparing(Setting::key);

  final List<GridBlock> blocks;

  /** The leading columns, then one for each further key that a block sets. */
  final List<Setting> columns;

  /** The most cells at time 0. A fit checks each draw itself where that number is not fixed. */
  final long largestStart;

  Grid(TopLevelReader top, List<GridBlock> blocks) {
    this.blocks = blocks;
    columns = columns(top);
    boolean fit = top.job.has("fit");
    largestStart = blocks.stream().mapToLong(block -> largestStart(block, fit)).max().orElse(1);
    if (top.stop.clock() == Clock.CELLS && top.stop.at() < largestStart) {
      throw top.stop
          .place()
          .fault(
              "%s is fewer than the %s of the start. Stop at a larger size.",
              top.stop.shown(), Words.count(largestStart, "cell"));
    }
  }

  private static long largestStart(GridBlock block, boolean fit) {
    List<Axis> founders = axes(List.of(block), ParameterKind.FOUNDERS);
    long most = 1;
    for (Axis axis : founders.isEmpty() ? axes(List.of(block), ParameterKind.START) : founders) {
      for (Term term : axis.terms()) {
        if (term instanceof Term.Origin origin) {
          most = Math.max(most, origin.start().cells());
        } else if (term instanceof Term.Constant cells) {
          most = Math.max(most, (long) cells.value());
        } else if (!fit) {
          // Only the points tell what a formula gives.
          IntStream points = IntStream.range(0, block.size());
          return points.mapToLong(index -> block.point(index, 0).startCells()).max().orElse(1);
        }
      }
    }
    return most;
  }

  /** Where these blocks set a key of this kind. */
  static List<Axis> axes(List<GridBlock> blocks, ParameterKind kind) {
    return blocks.stream()
        .flatMap(block -> block.axes().stream())
        .filter(axis -> axis.kind() == kind)
        .toList();
  }

  private List<Setting> columns(TopLevelReader top) {
    Set<Setting> further = new TreeSet<>(COLUMN_ORDER);
    boolean several = top.types.count() > 2;
    boolean dosed = !axes(blocks, ParameterKind.TYPE_HALF_DOSE).isEmpty();
    for (Axis axis : blocks.stream().flatMap(block -> block.axes().stream()).toList()) {
      if (!top.hasColumn(axis.kind()) || !isShown(axis)) {
        continue;
      }
      int phase = axis.setting().phase();
      further.add(axis.setting());
      // Where mix cells differ, the number is that of only some, and two rules may give the same.
      if (axis.kind() == ParameterKind.MIX_DIVISION && (several || dosed)) {
        further.add(new Setting(phase, top.types.parameter(ParameterKind.MIX_RULE)));
      }
      boolean byRule = !axis.byRow() && axis.terms().contains(new Term.Rule(MixRule.MAX));
      if (axis.kind() == ParameterKind.MIX_DEATH && several && byRule) {
        further.add(new Setting(phase, top.types.parameter(ParameterKind.MIX_DEATH_RULE)));
      }
    }
    return Stream.concat(Setting.leading(top.types).stream(), further.stream()).distinct().toList();
  }

  /** The leading columns show a founder, and only reports show the names of phases. */
  private static boolean isShown(Axis axis) {
    return axis.kind() == ParameterKind.START
        ? axis.terms().stream().anyMatch(term -> !((Term.Origin) term).start().isFounder())
        : axis.kind().role() != Role.NAME || axis.setting().name().equals("arm");
  }

  /**
   * Finds the user's own parameters that no formula names: a misspelt dose would give no drug. One
   * that is itself a formula may be there to be reported, and a plain one to label points.
   */
  static void checkLets(List<GridBlock> blocks, Set<String> notes) {
    Set<String> used = new LinkedHashSet<>();
    for (GridBlock block : blocks) {
      Scope scope = block.scope();
      scope.lets().stream().filter(scope::names).forEach(let -> used.add(let.letName()));
    }
    for (Axis axis : axes(blocks, ParameterKind.LET)) {
      String name = axis.setting().parameter().letName();
      boolean first = axis.setting().phase() == 1;
      if (used.contains(name) || (first && axis.terms().get(0) instanceof Expression)) {
        continue;
      }
      Optional<String> meant =
          Words.nearest(name, used).map(own -> "Did you mean let." + own + "?");
      String advice = meant.orElse("Name it in one, or remove it.");
      String idle = axis.setting().key() + " has no effect, since no formula names it. " + advice;
      if (!first || meant.isPresent()) {
        throw axis.place().fault(idle);
      }
      notes.add(axis.place().say(idle));
    }
  }
}
