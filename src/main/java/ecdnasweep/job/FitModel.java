package ecdnasweep.job;

import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import ecdnasweep.model.BadInputException;
import ecdnasweep.model.Point;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One of the models that a fit compares. The priors of errors of measurement are its last. */
public record FitModel(String name, PriorSpace space) implements Serializable {
  /** The name of the one model of a job without {@code models}. */
  public static final String UNNAMED = "default";

  public List<Prior> priors() {
    return space.priors();
  }

  /** By the name of its column. */
  public Optional<Prior> prior(String parameter) {
    return priors().stream().filter(own -> own.name().equals(parameter)).findFirst();
  }

  /**
   * The point of each culture, given a value for each prior.
   *
   * @throws BadInputException if the values break a rule of the grid
   */
  public List<Point> points(double[] values) {
    int cultures = space.cultures().size();
    return IntStream.range(0, cultures).mapToObj(culture -> space.point(culture, values)).toList();
  }

  /** The same, but none if they break a rule. */
  public List<Point> pointsIfValid(double[] values) {
    try {
      return points(values);
    } catch (BadInputException broken) {
      return List.of();
    }
  }
}
