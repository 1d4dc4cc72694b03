/**
 * Grows a population as numbers of cells for each copy state, exactly, at a cost that follows the
 * number of states. docs/aggregate.md gives the method and its proof.
 *
 * <p>Every cell <i>ticks</i> at one rate, and a tick is a division, a death or nothing. A {@link
 * ecdnasweep.engine.aggregate.TickBatch} works through many ticks at once.
 */
package ecdnasweep.engine.aggregate;
