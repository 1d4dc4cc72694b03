/** Builds a page from text, tables and charts, as one HTML file that opens with no network. */
package ecdnasweep.report.page;
