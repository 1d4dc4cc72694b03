/** Shows results as pages, each one HTML file that opens with no network. */
package ecdnasweep.report;
