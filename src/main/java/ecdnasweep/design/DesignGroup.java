package ecdnasweep.design;

import ecdnasweep.model.Setting;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A design with one combination of the lists that are crossed with it.
 *
 * @param method null for a file of points
 * @param settings the keys whose values go together row by row
 * @param count of its rows
 * @param pointOfRow rows that repeat share a point
 */
public record DesignGroup(
    @Nullable DesignMethod method,
    List<Setting> settings,
    int count,
    IntUnaryOperator pointOfRow) {}
