/** Runs one realisation: the protocol's loop, and the interface of the engines that it drives. */
package ecdnasweep.engine;
