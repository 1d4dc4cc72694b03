package ecdnasweep.design;

import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.model.Types;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.List;

/**
 * The product of some axes, of which the last varies fastest.
 *
 * @param phases how many there are, with the first
 */
public record GridBlock(Types types, List<Axis> axes, int phases, Place place)
    implements Serializable {
  private static final double[] NOTHING_DRAWN = {};

  public int size() {
    int size = 1;
    for (Axis axis : axes) {
      size *= axis.terms().size();
    }
    return size;
  }

  public Point point(int index) {
    return point(index, NOTHING_DRAWN);
  }

  /** With a value for each {@link Term.Drawn}. */
  public Point point(int index, double[] drawn) {
    return new PointBuilder(this, index, drawn).build();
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
