package ecdnasweep.cost;

import ecdnasweep.model.Rates;

/**
 * A part of the mean path of growth, between two changes of the protocol, or many like parts.
 *
 * @param fromCells at its start; the size changes exponentially from there
 * @param events divisions and deaths
 * @param eventRate division plus death, of a typical cell
 * @param generations the divisions in a cell's ancestry by its end
 * @param pauses changes of phase and passages
 */
record Stretch(
    Rates rates,
    double fromCells,
    double toCells,
    double events,
    double eventRate,
    double generations,
    double pauses) {
  Stretch times(double factor, double repeats) {
    return new Stretch(
        rates,
        fromCells * factor,
        toCells * factor,
        events * factor * repeats,
        eventRate,
        generations,
        pauses * repeats);
  }
}
