/** Writes the page of a results folder, of whichever kind. */
package ecdnasweep.report;
