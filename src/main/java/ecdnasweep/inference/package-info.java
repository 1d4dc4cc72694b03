/** Runs a fit, or many planned ones, as tasks, and turns their draws into the rows of tables. */
package ecdnasweep.inference;
