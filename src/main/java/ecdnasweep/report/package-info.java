/** Internal. Pages that show results, each one HTML file that opens with no network. */
package ecdnasweep.report;
