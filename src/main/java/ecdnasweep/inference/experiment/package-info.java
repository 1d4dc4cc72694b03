/** Simulates a fit's experiment, and measures how far its samples are from the data. */
package ecdnasweep.inference.experiment;
