/** Grows a population with one slot for each cell. */
package ecdnasweep.engine.individual;
