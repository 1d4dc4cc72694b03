/** Defines the model: types, copy states, parameters, rates, protocols and what is recorded. */
package ecdnasweep.model;
