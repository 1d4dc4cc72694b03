/** Says what a kernel of individual cells does, and holds what the kernels share. */
package ecdnasweep.engine.individual.kernel;
