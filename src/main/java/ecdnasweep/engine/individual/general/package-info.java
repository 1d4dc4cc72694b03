/** Divides cells of any types, under every key of the model. */
package ecdnasweep.engine.individual.general;
