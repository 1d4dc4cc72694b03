/** Runs a fit, or many planned ones, as tasks; writes their tables, and says what they found. */
package ecdnasweep.inference;
