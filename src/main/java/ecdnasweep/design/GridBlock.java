package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The product of some axes, of which the last varies fastest.
 *
 * @param phases how many there are, with the first
 * @param rows of a design, which vary slowest of all, so that more rows only add points at the end
 */
public record GridBlock(
    Types types, List<Axis> axes, int phases, @Nullable DesignRows rows, Place place)
    implements Serializable {
  public GridBlock(Types types, List<Axis> axes, int phases, Place place) {
    this(types, axes, phases, null, place);
  }

  public int size() {
    return combinations() * (rows == null ? 1 : rows.count());
  }

  /** Of the axes' values. */
  public int combinations() {
    int size = 1;
    for (Axis axis : axes) {
      size *= axis.terms().size();
    }
    return size;
  }

  public Point point(int index) {
    int row = rows == null ? 0 : index / combinations();
    return new PointBuilder(
            this, index, column -> Objects.requireNonNull(rows).columns().get(column).term(row))
        .build();
  }

  /** With a value for each {@link Term.Drawn}. */
  public Point point(int index, double[] drawn) {
    return new PointBuilder(this, index, prior -> new Term.Constant(drawn[prior])).build();
  }

  /** A fault at the line that sets this key, whose message goes on from the key. */
  BadInputException fault(Setting setting, String predicate) {
    Place where =
        axes.stream()
            .filter(axis -> axis.setting().equals(setting))
            .map(Axis::place)
            .findFirst()
            .orElse(place);
    return where.fault(setting.key() + " " + predicate);
  }
}
