/** Divides cells of at most two types, with a loop for each family of rates. */
package ecdnasweep.engine.individual.twotype;
