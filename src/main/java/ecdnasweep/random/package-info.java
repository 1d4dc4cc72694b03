/** Draws random numbers: keyed streams, and exact samplers that are handed their generator. */
package ecdnasweep.random;
