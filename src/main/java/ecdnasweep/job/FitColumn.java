package ecdnasweep.job;

import ecdnasweep.model.Point;
import ecdnasweep.model.PointColumn;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a fit's posterior.
 *
 * @param cultures for each model, the culture whose point has the value; -1 if none has
 */
public record FitColumn(String name, PointColumn column, List<Integer> cultures)
    implements Serializable {

  /** What the name of a culture or a sample puts in front of its own parameters. */
  public static String prefix(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]+", "_") + "_";
  }

  public @Nullable Object valueIn(int model, List<Point> pointOfCulture) {
    int culture = cultures.get(model);
    return culture < 0 ? null : column.valueIn(pointOfCulture.get(culture));
  }
}
