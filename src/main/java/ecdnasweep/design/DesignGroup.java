package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A design with one combination of the lists that are crossed with it.
 *
 * @param pointOfRow rows that repeat share a point
 */
public record DesignGroup(DesignRows rows, IntUnaryOperator pointOfRow) {
  public @Nullable DesignMethod method() {
    return rows.method();
  }

  public List<Setting> settings() {
    return rows.settings();
  }

  public int count() {
    return rows.count();
  }
}
