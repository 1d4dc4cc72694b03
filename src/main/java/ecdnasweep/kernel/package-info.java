/** Internal. One realisation of the model, simulated exactly. */
package ecdnasweep.kernel;
