package ecdnasweep.job;

import ecdnasweep.model.Setting;
import java.io.Serializable;
import java.util.List;

/**
 * A column of a fit's posterior.
 *
 * @param cultures for each model, the culture whose point has the value; -1 if none has
 */
public record FitColumn(String name, Setting column, List<Integer> cultures)
    implements Serializable {

  /** What the name of a culture or a sample puts in front of its own parameters. */
  public static String prefix(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]+", "_") + "_";
  }
}
