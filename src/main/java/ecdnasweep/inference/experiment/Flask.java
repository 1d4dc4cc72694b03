package ecdnasweep.inference.experiment;

import ecdnasweep.population.Detection;
import ecdnasweep.population.Population;
import ecdnasweep.stats.measure.Measurement;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A simulated culture at the moment of a sample.
 *
 * @param statistics of all its cells, worked out when they are first asked for
 * @param detection the chance that {@code detector} sees a copy
 * @param drawn the value of each prior
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Flask(
    Population cells,
    Supplier<Measurement> statistics,
    Detection detector,
    double detection,
    double[] drawn,
    UniformRandomProvider random) {}
