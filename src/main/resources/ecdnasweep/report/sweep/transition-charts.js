// The rates at which one point's cells have daughters of each class.

import { formatEstimate, isDefined } from '../page/numbers.js';
import { CLASSES, sweep, withIntervals } from './data.js';
import { overGrowth, pointChart, predictedSeries, simulated } from './point-charts.js';

const RATE_LABEL = 'Daughters for each mother and unit of time';

/** The snapshots at which a point has rates of transition. */
export function transitionSnapshots({ results }) {
  // Every realisation that lives has either free or positive mothers.
  const rates = ['free', 'positive'].map(
    (mother) => results.trajectories[`${mother}/rate_to_free`],
  );
  return [...sweep.at.keys()].filter((snapshot) =>
    rates.some((one) => isDefined(one?.mean[snapshot])),
  );
}

export const MOTHERS = [...CLASSES, 'positive'];

const ratesOf = ({ results }, mother, daughter) =>
  results.trajectories[`${mother}/rate_to_${daughter}`];

const estimatesOf = ({ mean = [], margin } = {}) => withIntervals(mean, margin, { least: 0 });

export function transitionCurves(details, mother, scale) {
  const series = CLASSES.flatMap((daughter) => {
    const rates = ratesOf(details, mother, daughter);
    if (!rates) return [];
    return [
      simulated(daughter, rates.theory ? 'dots' : 'joined', { x: sweep.at, ...estimatesOf(rates) }),
      ...predictedSeries(daughter, rates),
    ];
  });
  return overGrowth(
    details,
    'transitions',
    `Daughters of ${mother} cells`,
    { label: 'Daughters in a unit of time', scale },
    series,
  );
}

export function transitionMap(details, snapshot, isLog) {
  const cells = MOTHERS.flatMap((mother, y) =>
    CLASSES.map((daughter, x) => {
      const { y: rates, low, high } = estimatesOf(ratesOf(details, mother, daughter));
      return { x, y, value: rates[snapshot], low: low[snapshot], high: high[snapshot] };
    }),
  );
  return pointChart(
    details,
    'transition-map',
    `Mothers and daughters at ${sweep.snapshotNames[snapshot]}`,
    {
      x: { label: 'Daughter', levels: CLASSES },
      y: { label: 'Mother', levels: MOTHERS },
      cells,
      ink: 'all',
      isLog,
      notes: [`Colour: ${RATE_LABEL.toLowerCase()}. Blank: none, or no such mothers.`],
      describe: ({ x, y, value, low, high }) => [
        `${MOTHERS[y]} to ${CLASSES[x]}`,
        `${RATE_LABEL}: ${formatEstimate(value, low, high)}`,
      ],
      rows: () => [
        ['mother', 'daughter', 'rate', 'low', 'high'],
        ...cells.map(({ x, y, value, low, high }) => [MOTHERS[y], CLASSES[x], value, low, high]),
      ],
    },
  );
}
