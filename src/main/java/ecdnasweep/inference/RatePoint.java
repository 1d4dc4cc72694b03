package ecdnasweep.inference;

import org.jspecify.annotations.Nullable;

/**
 * An estimated rate of a cell with so many copies of one type, and the median of each other.
 *
 * @param phase from 1
 * @param rate {@code division} or {@code death}, in the unit of the keys
 */
public record RatePoint(
    String model,
    @Nullable String culture,
    int phase,
    String type,
    int copies,
    String rate,
    double low,
    double median,
    double high) {}
