package ecdnasweep.spark;

import ecdnasweep.table.RunRecord;

/**
 * A run that has ended well.
 *
 * @param alreadyComplete whether the folder held all of it before
 */
public record Outcome(RunRecord record, boolean alreadyComplete) {}
