/** Shows a population as numbers of cells in copy states, whichever engine holds it. */
package ecdnasweep.population;
