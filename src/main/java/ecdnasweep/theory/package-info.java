/**
 * Runs the command {@code theory}: fans its points out, tests a run against their values, stores
 * its tables, and gives its verdict. The packages within it solve.
 */
package ecdnasweep.theory;
