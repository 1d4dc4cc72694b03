package ecdnasweep.inference.abc;

import java.io.Serializable;
import java.util.List;

/**
 * A draw that could be compared with the data.
 *
 * @param parts the distance of each sample, from which {@code distance} follows
 */
public record ScoredDraw(int number, int model, double distance, List<Double> parts)
    implements Serializable {}
