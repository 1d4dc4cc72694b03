/** Reads a sweep's tables into what a page can draw, in bounded memory. */
package ecdnasweep.report.data;
