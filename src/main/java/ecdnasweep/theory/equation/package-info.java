/**
 * Solves the master equation for the expected cells of one point. Of the simulation it uses only
 * the model, so that it can check the engines.
 *
 * <p>Start at {@link MasterEquation}. It lays the cells out in a {@link CopyTable} or a {@link
 * DepthTable}, and a {@link UniformisationSeries} takes either through time.
 */
package ecdnasweep.theory.equation;
