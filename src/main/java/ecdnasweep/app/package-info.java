/** Offers what the program can do, to the commands and to the Java and Python interfaces. */
package ecdnasweep.app;
