/** Writes the page of a fit. */
package ecdnasweep.report.fit;
