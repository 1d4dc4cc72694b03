/**
 * Solves the model, and compares a simulation with the solution. It shares only the model's
 * parameters with the engines, so that it can check them.
 */
package ecdnasweep.theory;
