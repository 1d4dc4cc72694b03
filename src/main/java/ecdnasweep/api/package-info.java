/**
 * Offers the public Java API, {@link ecdnasweep.api.EcdnaSweep}. Every other package is internal.
 */
package ecdnasweep.api;
