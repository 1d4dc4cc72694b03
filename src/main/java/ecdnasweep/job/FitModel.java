package ecdnasweep.job;

import ecdnasweep.design.PriorSpace;
import java.io.Serializable;

/**
 * One of the models that a fit compares.
 *
 * @param name empty if the job has no {@code models}
 */
public record FitModel(String name, PriorSpace space) implements Serializable {}
