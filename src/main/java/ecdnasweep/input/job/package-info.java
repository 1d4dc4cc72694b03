/** Turns the keys of a job file into a validated job. */
package ecdnasweep.input.job;
