/** Internal. The command line. */
package ecdnasweep.cli;
