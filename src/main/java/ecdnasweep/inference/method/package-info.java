/** Finds posteriors from simulated draws, and proposes further draws, for any simulator. */
package ecdnasweep.inference.method;
