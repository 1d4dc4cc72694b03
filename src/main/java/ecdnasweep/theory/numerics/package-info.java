/** Holds the arithmetic of the solver: laws, tables with cut-off tails, and a cap on the work. */
package ecdnasweep.theory.numerics;
