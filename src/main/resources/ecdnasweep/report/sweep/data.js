// What SweepReport.java says of the whole sweep. Here a point is its position in `sweep.ids`.

import { hasData, readData } from '../page/dom.js';
import { distinctInk } from '../page/inks.js';
import { isDefined } from '../page/numbers.js';

export const sweep = readData('sweep');
export const POINTS = [...sweep.ids.keys()];
export const STOP = sweep.snapshotNames.at(-1);

/** Every cell is in exactly one class. */
export const POSITIVE_CLASSES = sweep.types.length > 1 ? [...sweep.types, 'mix'] : sweep.types;
export const CLASSES = ['free', ...POSITIVE_CLASSES];

export const TIME_UNIT = sweep.timeUnit ? ` ${sweep.timeUnit}` : '';

/** A subpopulation as a menu offers it. */
export function cellsOption(cells) {
  const meaning = { free: 'no ecDNA', mix: 'several types', positive: 'any ecDNA' }[cells];
  return [cells, typeof meaning === 'string' ? `${cells} (${meaning})` : cells];
}

/** Each is { name, label, least, most, subpopulations }; a limit is null where there is none. */
export const statisticNamed = (name) => sweep.statistics.find((one) => one.name === name);

/** From three types on, mix cells are also counted by the types that they hold. */
export const COMBINATIONS = statisticNamed('fraction').subpopulations.filter((cells) =>
  cells.includes('+'),
);

export const inkFor = (cells) =>
  COMBINATIONS.includes(cells) ? distinctInk(COMBINATIONS.indexOf(cells)) : sweep.inks[cells];

/** The subpopulations that are drawn together: the classes, and their union where it is no plain sum. */
export function drawnFor({ name, subpopulations }) {
  if (subpopulations.length === 1) return subpopulations;
  const union = {
    weighted_m1: 'all',
    weighted_m2: 'all',
    count: 'all',
    mean_copies: 'positive',
    var_copies: 'positive',
  }[name];
  return subpopulations.filter(
    (cells) =>
      CLASSES.includes(cells) || (cells === union && (sweep.types.length > 1 || name === 'count')),
  );
}

/** Means with their 95% intervals, which are cut to the values that the statistic can take. */
export function withIntervals(means, margins, { least, most }) {
  const bound = (sign) =>
    means.map((mean, i) => {
      if (!isDefined(mean) || !isDefined(margins[i])) return null;
      const value = Number((mean + sign * margins[i]).toPrecision(10));
      return Math.max(least ?? -Infinity, Math.min(most ?? Infinity, value));
    });
  return { y: means, low: bound(-1), high: bound(1) };
}

/** Every point's estimate at the last snapshot. */
export function lastEstimates(cells, name) {
  const { mean, margin } = readData(`last/${cells}/${name}`);
  return withIntervals(mean, margin, statisticNamed(name));
}

/** A large sweep has the details of some points only. */
export const hasDetails = (point) => hasData(`point/${sweep.ids[point]}`);

/** The point's `results`, as in PointResults.java, and the rest of SweepReport.PointDetails. */
export const detailsOf = (point) => ({ point, ...readData(`point/${sweep.ids[point]}`) });

/** What {@link trajectoryOf} gives. */
export const BANDS = sweep.tables.includes('intervals')
  ? 'Lines are medians, and bands hold 95% of single realisations.'
  : 'Lines are means over realisations, and bands are their 95% intervals.';

/** One point's values at every snapshot: a fan where the spread was recorded, else the means. */
export function trajectoryOf({ results }, cells, statistic) {
  const {
    mean = [],
    margin,
    low,
    median,
    high,
  } = results.trajectories[`${cells}/${statistic.name}`] ?? {};
  return {
    x: sweep.at,
    ...(median ? { y: median, low, high } : withIntervals(mean, margin, statistic)),
  };
}

export const CLOCK_AXIS = {
  label: sweep.clockLabel,
  tight: true,
  scale: sweep.clock === 'cells' ? 'log' : 'linear',
};

/** How a method of theory is named and drawn. */
export const methodOf = (name) => sweep.methods[name] ?? { source: name, mark: 'dash_dot' };
