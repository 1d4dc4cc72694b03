/** Simulates the points of a sweep, and writes its tables. */
package ecdnasweep.sweep;
