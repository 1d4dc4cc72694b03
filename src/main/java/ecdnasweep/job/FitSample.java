package ecdnasweep.job;

import java.io.Serializable;

/**
 * Cells that were counted at one moment.
 *
 * @param name differs from that of every other sample of the job
 * @param culture samples of one culture come from one realisation; empty if the job names none
 * @param at a size or a time, as the job's stop is
 * @param heldOut whether it is only predicted, and takes no part in the fit
 * @param data without the cells that have fewer than the job's {@code minCopies}
 */
public record FitSample(String name, String culture, double at, boolean heldOut, Counts data)
    implements Serializable {}
