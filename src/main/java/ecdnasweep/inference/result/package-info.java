/** Defines the tables of a fit and of {@code power}, and says in words what they hold. */
package ecdnasweep.inference.result;
