/** Evaluates and bounds the arithmetic in which rates and ties are written. */
package ecdnasweep.model.formula;
