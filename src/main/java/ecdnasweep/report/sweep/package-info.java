/** Writes the page of a sweep: its words, and the data that its scripts draw. */
package ecdnasweep.report.sweep;
