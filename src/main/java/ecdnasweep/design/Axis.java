package ecdnasweep.design;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.Setting;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;

/**
 * A key of a grid, with its values.
 *
 * @param byRow whether it has a value for each row of a design or a file of points; if not, its
 *     values are distinct, and crossed with those of the other keys
 */
public record Axis(Setting setting, List<Term> terms, boolean byRow, Place place)
    implements Serializable {

  public ParameterKind kind() {
    return setting.parameter().kind();
  }

  /** A design may have millions of numbers, and so holds no object for each. */
  public static final class Constants extends AbstractList<Term> implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] values;

    public Constants(double[] values) {
      this.values = values;
    }

    @Override
    public Term get(int row) {
      return new Term.Constant(values[row]);
    }

    @Override
    public int size() {
      return values.length;
    }
  }
}
