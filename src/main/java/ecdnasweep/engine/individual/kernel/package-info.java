/** Divides and kills individual cells by thinning, in a loop that is specialised for each shape. */
package ecdnasweep.engine.individual.kernel;
