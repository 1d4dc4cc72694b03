package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The product of some axes, of which the last varies fastest. The rows of a design vary slowest of
 * all, so that more rows only add points at the end.
 *
 * @param method that made the rows; null where a file lists them, or there are none
 */
public record GridBlock(List<Axis> axes, @Nullable DesignMethod method, Scope scope, Place place)
    implements Serializable {

  /** How many there are, with the first. */
  public int phases() {
    int phases = 1;
    for (Axis axis : axes) {
      phases = Math.max(phases, axis.setting().phase());
    }
    return phases;
  }

  /** The keys that have a value for each row. */
  public List<Setting> keysOfRows() {
    return axes.stream().filter(Axis::byRow).map(Axis::setting).toList();
  }

  /** 1 if it has neither a design nor a file of points. */
  public int rows() {
    return axes.stream().filter(Axis::byRow).mapToInt(axis -> axis.terms().size()).max().orElse(1);
  }

  /** Of the values that are crossed. */
  public int combinations() {
    int count = 1;
    for (Axis axis : axes) {
      count *= axis.byRow() ? 1 : axis.terms().size();
    }
    return count;
  }

  public int size() {
    return rows() * combinations();
  }

  /** Only a posterior makes realisations differ. */
  public Point point(int index, long realisation) {
    Term[] chosen = new Term[axes.size()];
    int row = index / combinations();
    int rest = index;
    for (int i = chosen.length - 1; i >= 0; i--) {
      List<Term> terms = axes.get(i).terms();
      if (axes.get(i).byRow()) {
        chosen[i] = terms.get(row);
      } else {
        chosen[i] = terms.get(rest % terms.size());
        rest /= terms.size();
      }
    }
    return new PointBuilder(this, chosen, realisation).build();
  }

  /** The one point of a fit's block, with a value for each of its priors in their order. */
  Point pointOfDraw(IntToDoubleFunction drawn) {
    Term[] chosen = new Term[axes.size()];
    for (int i = 0, prior = 0; i < chosen.length; i++) {
      Term term = axes.get(i).terms().get(0);
      chosen[i] = term instanceof Prior ? new Term.Constant(drawn.applyAsDouble(prior++)) : term;
    }
    return new PointBuilder(this, chosen, 0).build();
  }

  /**
   * A fault at the last line to set this key, in its phase or an earlier one, or else at the block.
   * Its message goes on from the key.
   */
  BadInputException fault(Setting setting, String predicate) {
    return axes.stream()
        .filter(axis -> axis.setting().parameter().equals(setting.parameter()))
        .filter(axis -> axis.setting().phase() <= setting.phase())
        .max(Comparator.comparingInt(axis -> axis.setting().phase()))
        .map(Axis::place)
        .orElse(place)
        .fault(setting.key() + " " + predicate);
  }
}
