/** Lays out points in parameter space: grids, ties and priors. */
package ecdnasweep.design;
