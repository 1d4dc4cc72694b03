/** Turns a point into predicted statistics with their errors, or says why it has none. */
package ecdnasweep.theory.solver;
