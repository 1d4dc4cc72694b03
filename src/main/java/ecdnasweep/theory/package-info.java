/**
 * Internal. Exact and approximate solutions of the model, and their comparison with a simulation.
 * It shares only the model's parameters with the kernel, so that it can check it.
 */
package ecdnasweep.theory;
