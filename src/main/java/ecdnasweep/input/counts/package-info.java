/** Reads counted cells and other measurements from the files that laboratories save. */
package ecdnasweep.input.counts;
