/** Stores individual cells, one word each, and counts and samples them. */
package ecdnasweep.engine.individual.cells;
