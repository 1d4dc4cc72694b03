/** Sums statistics over realisations, in states that merge and can be stored. */
package ecdnasweep.stats.accumulate;
