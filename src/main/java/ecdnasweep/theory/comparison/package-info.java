/** Tests a simulation against the values of theory. */
package ecdnasweep.theory.comparison;
