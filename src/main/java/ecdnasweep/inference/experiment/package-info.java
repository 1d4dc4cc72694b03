/** Simulates a fit's experiment, and takes, compares and predicts each kind of data. */
package ecdnasweep.inference.experiment;
