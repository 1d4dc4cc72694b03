package ecdnasweep.sweep;

import ecdnasweep.model.Recording;
import java.io.Serializable;

/** What all points of a job share. */
record SweepSettings(long seed, int realisations, Recording recording) implements Serializable {}
