// How the points of a sweep differ, as in GridDimensions.java.

import { formatNumber, isDefined, shortLabels, smallest, sum } from '../page/numbers.js';
import { POINTS, sweep } from './data.js';

function levelsOf({ sampled, numbers, levels }) {
  if (sampled) return numbers.map((value) => (isDefined(value) ? formatNumber(value) : 'none'));
  return numbers ? shortLabels(numbers, 4) : levels;
}

export const DIMENSIONS = sweep.dimensions.map((one) => ({ ...one, levels: levelsOf(one) }));

/** Those that a design spreads its points over, and those with a list of values. */
export const SAMPLED = DIMENSIONS.filter((one) => one.sampled);
export const LISTED = DIMENSIONS.filter((one) => !one.sampled);

export const sameListedValues = (a, b) => LISTED.every(({ levelOf }) => levelOf[a] === levelOf[b]);

export const levelAt = (dimension, point) => dimension.levels[dimension.levelOf[point]];

/** A point's place on the axis of {@link axisAlong}. */
export const coordinateAt = ({ numbers, levelOf }, point) =>
  numbers ? numbers[levelOf[point]] : levelOf[point];

export const settingsAt = (point, dimensions = DIMENSIONS) =>
  dimensions.map((one) => `${one.label} = ${levelAt(one, point)}`).join(', ');
export const describePoint = (point) => `Point ${sweep.ids[point]}: ${settingsAt(point)}`;

/** What the dimensions mean, for a chart that is saved. */
export const meaningsOf = (dimensions) =>
  dimensions.flatMap(({ label, meaning, words }) =>
    words.length ? words : [`${label}: ${meaning}.`],
  );

/** Leading columns of a saved CSV. */
export function settingColumns(point, dimensions) {
  return dimensions.map((one) => [
    one.label,
    one.numbers ? coordinateAt(one, point) : levelAt(one, point),
  ]);
}

export const pointColumns = (point) => [
  ['point', sweep.ids[point]],
  ...settingColumns(point, DIMENSIONS),
];

/** How far rising values are from even steps. */
function unevenness(values) {
  const span = values.at(-1) - values[0];
  return sum(
    values.map((value, i) => Math.abs((value - values[0]) / span - i / (values.length - 1))),
  );
}

/** Logarithmic if the values span a decade, and lie more evenly so. */
export function axisAlong({ label, numbers, levels }) {
  if (!numbers) return { label, scale: 'levels', levels };
  const values = numbers.filter(isDefined);
  const isLog =
    values[0] > 0 &&
    values.at(-1) >= 10 * values[0] &&
    unevenness(values.map(Math.log)) < unevenness(values);
  return { label, scale: isLog ? 'log' : 'linear' };
}

/** The candidate most like a point: a grid need not hold every combination. */
export function nearestPoint(point, candidates) {
  const distanceAlong = ({ levelOf, levels }, other) => {
    const steps = Math.abs(levelOf[other] - levelOf[point]);
    return steps ? 0.01 + steps / levels.length : 0;
  };
  const distances = candidates.map((other) =>
    sum(DIMENSIONS.map((one) => distanceAlong(one, other))),
  );
  return candidates[distances.indexOf(smallest(distances))];
}

/**
 * The dimensions to hold still while these vary. One that follows from the rest, as a mix rate
 * may, is let go, or the slice would shrink to a diagonal.
 */
function heldWhile(varied) {
  const tellApart = (dimensions) =>
    new Set(POINTS.map((point) => dimensions.map((one) => one.levelOf[point]).join())).size ===
    POINTS.length;
  let held = DIMENSIONS.filter((one) => !varied.includes(one));
  for (const dimension of [...held].reverse()) {
    const rest = held.filter((one) => one !== dimension);
    if (tellApart([...varied, ...rest])) held = rest;
  }
  return held;
}

/** The points that differ from this one only along these dimensions, in the order of the first. */
export function sliceThrough(point, varied) {
  const held = heldWhile(varied);
  const points = POINTS.filter((other) =>
    held.every(({ levelOf }) => levelOf[other] === levelOf[point]),
  );
  return { held, points: points.sort((a, b) => varied[0].levelOf[a] - varied[0].levelOf[b]) };
}
