/** Internal. Statistics of one population, and mergeable summaries over realisations. */
package ecdnasweep.stats;
