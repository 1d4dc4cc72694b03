package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keys whose values go together row by row, where lists are crossed. The rows come from a
 * space-filling design or from a file of points.
 *
 * @param method null for a file
 * @param columns each with the same number of rows; the block's {@link Term.Drawn} number them
 */
public record DesignRows(@Nullable DesignMethod method, List<DesignColumn> columns)
    implements Serializable {
  public int count() {
    return columns.get(0).size();
  }

  public List<Setting> settings() {
    return columns.stream().map(DesignColumn::setting).toList();
  }
}
