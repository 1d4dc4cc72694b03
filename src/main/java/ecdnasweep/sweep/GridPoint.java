package ecdnasweep.sweep;

import ecdnasweep.model.Point;
import java.io.Serializable;

/**
 * A point with its place in the job.
 *
 * @param seconds the estimated CPU time of one realisation
 */
record GridPoint(int index, Point point, double seconds) implements Serializable {}
