package ecdnasweep.job;

import ecdnasweep.design.Prior;
import ecdnasweep.design.PriorSpace;
import java.io.Serializable;
import java.util.Optional;

/** One of the models that a fit compares. The priors of errors of measurement are its last. */
public record FitModel(String name, PriorSpace space) implements Serializable {
  /** The name of the one model of a job without {@code models}. */
  public static final String UNNAMED = "default";

  /** By the name of its column. */
  public Optional<Prior> prior(String parameter) {
    return space.priors().stream().filter(own -> own.name().equals(parameter)).findFirst();
  }
}
