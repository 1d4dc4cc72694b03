package ecdnasweep.exec;

import ecdnasweep.store.run.RunRecord;

/**
 * A run that has ended well.
 *
 * @param alreadyComplete whether the folder held all of it before
 */
public record Outcome(RunRecord record, boolean alreadyComplete) {}
