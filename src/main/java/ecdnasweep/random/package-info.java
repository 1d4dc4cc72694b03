/** Internal. Keyed random streams, and exact samplers that are handed their generator. */
package ecdnasweep.random;
