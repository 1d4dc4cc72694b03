/** Lays out points in parameter space: grids, formulas, space-filling designs and priors. */
package ecdnasweep.design;
