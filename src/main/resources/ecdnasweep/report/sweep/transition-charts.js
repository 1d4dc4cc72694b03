// The rates at which one point's cells have daughters of each class.

import { formatEstimate, isDefined } from '../page/numbers.js';
import { CLASSES, sweep, withIntervals } from './data.js';
import { pointColumns } from './grid.js';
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

function ratesOf({ results }, mother, daughter) {
  const rates = results.trajectories[`${mother}/rate_to_${daughter}`];
  return (
    rates && {
      ...withIntervals(rates.mean, rates.margin, { least: 0 }),
      theory: rates.theory,
    }
  );
}

export function transitionCurves(details, mother, scale) {
  const series = CLASSES.flatMap((daughter) => {
    const { theory, ...rates } = ratesOf(details, mother, daughter) ?? {};
    return rates.y
      ? [
          simulated(daughter, theory ? 'dots' : 'joined', { x: sweep.at, ...rates }),
          ...predictedSeries(daughter, theory),
        ]
      : [];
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
      const rates = ratesOf(details, mother, daughter);
      return {
        x,
        y,
        value: rates?.y[snapshot],
        low: rates?.low[snapshot],
        high: rates?.high[snapshot],
      };
    }),
  );
  const context = pointColumns(details.point);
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
        [...context.map(([name]) => name), 'mother', 'daughter', 'rate', 'low', 'high'],
        ...cells.map(({ x, y, value, low, high }) => [
          ...context.map(([, setting]) => setting),
          MOTHERS[y],
          CLASSES[x],
          value,
          low,
          high,
        ]),
      ],
    },
  );
}
