package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.GridBlock;
import ecdnasweep.design.Term;
import ecdnasweep.model.Clock;
import ecdnasweep.model.MixRule;
import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.ParameterKind.Role;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Words;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The blocks of a sweep, or the one of a culture under a model, with what follows from them. */
final class Grid {
  private static final Comparator<Setting> COLUMN_ORDER =
      Comparator.comparingInt(Setting::phase)
          .thenComparingInt(own -> own.parameter().kind().ordinal())
          .thenComparingInt(own -> own.parameter().index())
          .thenComparing(Setting::key);

  final List<GridBlock> blocks;

  /** The leading columns, then one for each further key that a block sets. */
  final List<PointColumn> columns;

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
    List<Term> founders = terms(block, ParameterKind.FOUNDERS);
    if (!fit && !founders.stream().allMatch(Term.Constant.class::isInstance)) {
      return IntStream.range(0, block.size())
          .mapToLong(index -> block.point(index).startCells())
          .max()
          .orElse(1);
    }
    long most = 1;
    for (Term term : founders.isEmpty() ? terms(block, ParameterKind.FOUNDER) : founders) {
      if (term instanceof Term.Origin origin) {
        most = Math.max(most, origin.start().cells());
      } else if (!founders.isEmpty() && term instanceof Term.Constant cells) {
        most = Math.max(most, (long) cells.value());
      }
    }
    return most;
  }

  private static List<Term> terms(GridBlock block, ParameterKind kind) {
    return block.axes().stream()
        .filter(axis -> axis.setting().parameter().kind() == kind)
        .flatMap(axis -> axis.terms().stream())
        .toList();
  }

  /** Where a block sets a key of this kind, if one does. */
  Optional<Axis> find(ParameterKind kind) {
    return axes().stream().filter(axis -> axis.setting().parameter().kind() == kind).findFirst();
  }

  private List<Axis> axes() {
    return blocks.stream().flatMap(block -> block.axes().stream()).toList();
  }

  private List<PointColumn> columns(TopLevelReader top) {
    Set<PointColumn> all = new LinkedHashSet<>(PointColumn.leading(top.types));
    Set<Setting> further = new TreeSet<>(COLUMN_ORDER);
    boolean several = top.types.count() > 2;
    boolean dosed = find(ParameterKind.TYPE_HALF_DOSE).isPresent();
    for (Axis axis : axes()) {
      Setting own = axis.setting();
      ParameterKind kind = own.parameter().kind();
      if (!top.hasColumn(kind) || (kind.role() == Role.NAME && !own.name().equals("arm"))) {
        continue;
      }
      further.add(own);
      if (axis.terms().stream()
          .anyMatch(term -> term instanceof Term.Origin origin && !origin.start().isFounder())) {
        all.add(new PointColumn.StartName());
      }
      // Where mix cells differ, the number is that of only some, and two rules may give the same.
      if (kind == ParameterKind.MIX_DIVISION && (several || dosed)) {
        further.add(new Setting(own.phase(), top.types.parameter(ParameterKind.MIX_RULE)));
      }
      if (kind == ParameterKind.MIX_DEATH
          && several
          && axis.terms().contains(new Term.Rule(MixRule.MAX))) {
        further.add(new Setting(own.phase(), top.types.parameter(ParameterKind.MIX_DEATH_RULE)));
      }
    }
    all.addAll(further);
    return List.copyOf(all);
  }
}
