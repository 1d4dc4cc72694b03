package ecdnasweep.job;

import java.io.Serializable;

/**
 * How far the 95% interval of one mean, at the last snapshot, may reach to either side.
 *
 * @param subpopulation with {@code statistic}, as the tables name them
 * @param relative whether {@code width} is a share of the mean
 */
public record Precision(String subpopulation, String statistic, double width, boolean relative)
    implements Serializable {}
