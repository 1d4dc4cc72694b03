/** Internal. Approximate Bayesian computation by rejection, in plain Java. */
package ecdnasweep.fit;
