/** Reads measured copy numbers from the files that laboratories save. */
package ecdnasweep.input.counts;
