/**
 * Solves the master equation for the expected cells of one point. Of the simulation it uses only
 * the model, so that it can check the engines.
 */
package ecdnasweep.theory.equation;
