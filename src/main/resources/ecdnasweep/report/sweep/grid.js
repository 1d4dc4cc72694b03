// How the points of a sweep differ, as in Dimension.java.

import { formatNumber, isDefined, shortLabels, smallest, sum } from '../page/numbers.js';
import { POINTS, STOP, sweep } from './data.js';

function levelsOf({ kind, numbers, levels }) {
  if (kind === 'sampled')
    return numbers.map((value) => (isDefined(value) ? formatNumber(value) : 'none'));
  return numbers ? shortLabels(numbers, 4) : levels;
}

export const DIMENSIONS = sweep.dimensions.map((one) => ({ ...one, levels: levelsOf(one) }));

/** Those that a design spreads its points over, and those with a list of values. */
export const SAMPLED = DIMENSIONS.filter(({ kind }) => kind === 'sampled');
export const LISTED = DIMENSIONS.filter(({ kind }) => kind === 'listed' || kind === 'arm');

export const sameListedValues = (a, b) => LISTED.every(({ levelOf }) => levelOf[a] === levelOf[b]);

export const levelAt = (dimension, point) => dimension.levels[dimension.levelOf[point]];

/** A point's place on the axis of {@link axisAlong}. */
export const coordinateAt = ({ numbers, levelOf }, point) =>
  numbers ? numbers[levelOf[point]] : levelOf[point];

export const settingsAt = (point, dimensions = DIMENSIONS) =>
  dimensions
    .map((one) =>
      one.kind === 'arm' ? `“${levelAt(one, point)}”` : `${one.label} = ${levelAt(one, point)}`,
    )
    .join(', ');
export const describePoint = (point) => `Point ${sweep.ids[point]}: ${settingsAt(point)}`;

const CONSTANTS = sweep.constants.map(
  ([name, value]) => `${name} = ${typeof value === 'number' ? formatNumber(value) : value}`,
);

/** What the dimensions mean, for a chart that is saved; and what all points have in common. */
export const meaningsOf = (dimensions, withConstants = true) => [
  ...dimensions.flatMap(({ label, meaning, words }) =>
    words.length ? words : [`${label}: ${meaning}.`],
  ),
  ...(withConstants && CONSTANTS.length
    ? [`${sweep.name}, up to ${STOP}: ${CONSTANTS.join(', ')}.`]
    : []),
];

/** Leading columns of a saved CSV. */
export const settingColumns = (point, dimensions) => [
  ...dimensions.map((one) => [
    one.label,
    one.numbers ? coordinateAt(one, point) : levelAt(one, point),
  ]),
  ...sweep.constants,
];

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
 * The points that differ from this one only along these dimensions, in the order of the first. A key
 * that the job derives from others is not held, or the slice would shrink to a diagonal.
 */
export function sliceThrough(point, varied) {
  const held = DIMENSIONS.filter((one) => !varied.includes(one) && one.kind !== 'derived');
  const points = POINTS.filter((other) =>
    held.every(({ levelOf }) => levelOf[other] === levelOf[point]),
  );
  return { held, points: points.sort((a, b) => varied[0].levelOf[a] - varied[0].levelOf[b]) };
}
