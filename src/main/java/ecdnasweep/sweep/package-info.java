/** Simulates the points of a sweep, writes its tables and those of a design, and reads them. */
package ecdnasweep.sweep;
