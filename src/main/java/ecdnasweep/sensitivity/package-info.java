/** Writes the tables of a design: the point of each row, and Sobol's indices of sensitivity. */
package ecdnasweep.sensitivity;
