/** Keeps the family tree of living cells, and writes it as Newick. */
package ecdnasweep.engine.individual.lineage;
