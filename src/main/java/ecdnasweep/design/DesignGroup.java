package ecdnasweep.design;

import java.util.function.IntUnaryOperator;

/**
 * A design with one combination of the lists that are crossed with it.
 *
 * @param pointOfRow rows that repeat share a point
 */
public record DesignGroup(DesignRows rows, IntUnaryOperator pointOfRow) {}
