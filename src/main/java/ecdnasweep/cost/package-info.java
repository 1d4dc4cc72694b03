/** Forecasts the size and the cost of a realisation, and refuses what cannot be run. */
package ecdnasweep.cost;
