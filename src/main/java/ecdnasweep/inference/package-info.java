/** Fits parameters to measured cells by approximate Bayesian computation. */
package ecdnasweep.inference;
