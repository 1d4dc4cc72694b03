/** Lays out points in parameter space: grids, ties, space-filling designs and priors. */
package ecdnasweep.design;
