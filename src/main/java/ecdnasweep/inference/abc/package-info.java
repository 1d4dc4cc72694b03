/** Chooses and weighs the draws of approximate Bayesian computation, for any simulator. */
package ecdnasweep.inference.abc;
