/**
 * Follows some of the cells, each of which stands for several, and refuses what they cannot
 * resolve. docs/scaled.md says when to trust it.
 */
package ecdnasweep.engine.scaled;
