// The charts of one point over the course of its growth. Each takes the point's details.

import { distinctInk } from '../page/inks.js';
import { formatNumber, isDefined, largest, smallest } from '../page/numbers.js';
import { hiddenCurves } from './choices.js';
import {
  BANDS,
  CLOCK_AXIS,
  COMBINATIONS,
  drawnFor,
  inkFor,
  methodOf,
  STOP,
  statisticNamed,
  sweep,
  trajectoryOf,
  withIntervals,
} from './data.js';
import { DIMENSIONS, meaningsOf, pointColumns, settingsAt } from './grid.js';
import { phaseMarks, phaseShareSeries } from './phases.js';

/** What every chart of a point has. `id` stays the same for all points and snapshots. */
export function pointChart({ point, words }, id, title, parts) {
  return {
    title,
    name: `${title} point ${sweep.ids[point]}`,
    subtitle: settingsAt(point) || sweep.name,
    context: pointColumns(point),
    ...hiddenCurves(id),
    ...parts,
    caption: [...words, ...meaningsOf(DIMENSIONS.filter(({ kind }) => kind !== 'arm'))],
  };
}

export const simulated = (cells, mark, values) => ({
  group: cells,
  source: 'simulation',
  ink: inkFor(cells),
  mark,
  ...values,
});

export function overGrowth(details, id, title, y, series, notes = []) {
  const marks = phaseMarks(details);
  return pointChart(details, id, title, {
    x: CLOCK_AXIS,
    y,
    series,
    shades: marks.shades,
    notes: [...notes, ...marks.notes],
  });
}

/** With only one snapshot there is no curve to draw, so each series becomes a bar. */
function curvesOrBars(chart) {
  if (sweep.at.length > 1) return { ...chart, bands: BANDS };
  const series = chart.series.map((one) => ({ ...one, mark: 'bars', x: [0] }));
  return {
    ...chart,
    x: { label: 'At', levels: [STOP] },
    y: { ...chart.y, scale: 'linear' },
    series,
  };
}

export function growthChart(details, statistic, scale) {
  const drawn = drawnFor(statistic);
  const series = drawn.map((cells) =>
    simulated(cells, 'joined', trajectoryOf(details, cells, statistic)),
  );
  const fewest = smallest(
    drawn.map(
      (cells) => details.results.trajectories[`${cells}/${statistic.name}`]?.fewest ?? Infinity,
    ),
  );
  const all = sweep.realisations[details.point];
  const notes =
    fewest < all
      ? [
          `Each mean is over the realisations in which it is defined: as few as ${formatNumber(fewest)} of ${formatNumber(all)}.`,
        ]
      : [];
  return curvesOrBars(
    overGrowth(
      details,
      statistic.name,
      statistic.label,
      { label: statistic.label, scale },
      series,
      notes,
    ),
  );
}

/** Over all cells, so it falls when a type is lost from cells and when its cells are lost. */
export function typeCopiesChart(details, scale) {
  const curve = (type) => trajectoryOf(details, 'all', statisticNamed(`mean_${type}`));
  const series = sweep.types.map((type) => simulated(type, 'joined', curve(type)));
  return curvesOrBars(
    overGrowth(
      details,
      'types',
      'Copies of each type',
      { label: 'Mean copies, over all cells', scale },
      series,
    ),
  );
}

const MOST_COMBINATIONS = 8;

export function combinationChart(details, scale) {
  const peak = ({ y }) => largest(y.filter(isDefined));
  const series = COMBINATIONS.map((cells) =>
    simulated(cells, 'joined', trajectoryOf(details, cells, statisticNamed('fraction'))),
  )
    .sort((a, b) => peak(b) - peak(a))
    .slice(0, MOST_COMBINATIONS)
    .sort((a, b) => COMBINATIONS.indexOf(a.group) - COMBINATIONS.indexOf(b.group))
    .map((one, i) => ({ ...one, ink: distinctInk(i) }));
  const notes =
    series.length < COMBINATIONS.length
      ? [`The ${series.length} most frequent of ${COMBINATIONS.length} combinations.`]
      : [];
  const y = { label: 'Fraction of cells', scale };
  return curvesOrBars(
    overGrowth(details, 'combinations', 'Mix cells by their types', y, series, notes),
  );
}

export function phaseChart(details) {
  const y = { label: 'Share of living realisations', scale: 'linear', range: [0, 1] };
  return {
    ...overGrowth(details, 'phases', 'Realisations in each phase', y, phaseShareSeries(details)),
    shades: [],
    notes: [],
  };
}

export function hasTheory({ results }, statistic) {
  return drawnFor(statistic).some(
    (cells) => results.trajectories[`${cells}/${statistic.name}`]?.theory,
  );
}

export function predictedSeries(cells, { theory = {}, mse }) {
  return Object.entries(theory).map(([method, values]) => ({
    group: cells,
    ink: inkFor(cells),
    ...methodOf(method),
    x: sweep.at,
    y: values,
    mse: mse[method],
  }));
}

export function theoryChart(details, statistic, scale) {
  const series = drawnFor(statistic).flatMap((cells) => {
    const { pooled, pooledMargin, theory, mse } =
      details.results.trajectories[`${cells}/${statistic.name}`];
    if (!theory) return [];
    return [
      simulated(cells, 'dots', { x: sweep.at, ...withIntervals(pooled, pooledMargin, statistic) }),
      ...predictedSeries(cells, { theory, mse }),
    ];
  });
  return overGrowth(
    details,
    `theory.${statistic.name}`,
    `${statistic.label} against theory`,
    { label: statistic.label, scale },
    series,
  );
}
