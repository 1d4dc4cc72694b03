package ecdnasweep.engine;

import ecdnasweep.population.Population;

/**
 * Sampled cells and their family tree.
 *
 * @param cells one group for each, in the order of their numbers, from 0
 * @param newick has those numbers as its leaves' names
 */
public record Genealogy(Population cells, String newick) {}
