/** Offers the commands of the command line. */
package ecdnasweep.cli;
