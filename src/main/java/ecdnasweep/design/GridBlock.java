package ecdnasweep.design;

import ecdnasweep.model.Point;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.List;

/**
 * The product of some axes, of which the last varies fastest.
 *
 * @param phases how many there are, with the first
 */
public record GridBlock(List<Axis> axes, int phases, Place place) implements Serializable {
  private static final double[] NOTHING_DRAWN = {};

  int size() {
    int size = 1;
    for (Axis axis : axes) {
      size *= axis.terms().size();
    }
    return size;
  }

  Point point(int index) {
    return new PointBuilder(this, index, NOTHING_DRAWN).build();
  }
}
