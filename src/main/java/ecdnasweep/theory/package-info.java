/**
 * Runs the command {@code theory}: fans its points out, stores its tables, and gives its verdict.
 * The packages within it solve and compare.
 */
package ecdnasweep.theory;
