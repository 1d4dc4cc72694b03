/** Chooses the engine for a job, and changes it during a realisation as that pays. */
package ecdnasweep.engine.auto;
