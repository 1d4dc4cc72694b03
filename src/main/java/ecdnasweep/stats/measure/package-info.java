/** Defines the statistics of one population. */
package ecdnasweep.stats.measure;
