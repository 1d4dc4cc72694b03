// An outcome across the points of a grid. Each chart takes a `selection`:
// { point, outcome, cells, pick(point) }.

import { formatEstimate, formatNumber, isDefined, shortLabels } from '../page/numbers.js';
import { hiddenCurves } from './choices.js';
import { drawnFor, inkFor } from './data.js';
import {
  axisAlong,
  coordinateAt,
  DIMENSIONS,
  describePoint,
  meaningsOf,
  pointColumns,
  settingColumns,
  settingsAt,
  sliceThrough,
} from './grid.js';
import {
  briefValue,
  LARGEST_CLASS,
  outcomeLabel,
  SHARE_OF_POSITIVE,
  valuesAt,
} from './outcomes.js';

const MOST_BARS = 8;

/** A point's value in words. */
export function valueText(outcome, values, point) {
  const { y, low, high, least, most } = values;
  if (least && (least[point] !== most[point] || !isDefined(y[point])))
    return briefValue(outcome, values, point);
  if (!isDefined(y[point])) return 'no value';
  return outcome.classes?.[y[point]] ?? formatEstimate(y[point], low?.[point], high?.[point]);
}

/** Where a missing value has a meaning, a chart must not drop it in silence. */
export function missingNote({ missing, notes = [] }, values) {
  const count = values.filter((value) => !isDefined(value)).length;
  return missing && count
    ? [
        ...notes,
        `At ${formatNumber(count)} of ${formatNumber(values.length)} points it was ${missing}.`,
      ]
    : notes;
}

export function heatMap({ point, outcome, cells: subpopulation, pick }, across, up) {
  const { held, points } = sliceThrough(point, [across, up]);
  const values = outcome.values(subpopulation);
  const { y, low, high } = values;
  const label = outcomeLabel(outcome, subpopulation);
  const cells = points.map((one) => ({
    x: across.levelOf[one],
    y: up.levelOf[one],
    value: y[one],
    point: one,
  }));
  const axis = (dimension) => ({
    label: dimension.label,
    levels: dimension.numbers ? shortLabels(dimension.numbers) : dimension.levels,
  });
  const hasGaps =
    cells.filter((cell) => isDefined(cell.value)).length < across.levels.length * up.levels.length;
  const columns = (one) =>
    outcome.classes ? [outcome.classes[y[one]]] : [y[one], low?.[one], high?.[one]];
  return {
    title: label + outcome.when,
    subtitle: settingsAt(point, held),
    notes: [
      `Outlined, the picked point: ${valueText(outcome, values, point)}.${hasGaps ? ` Blank: no such point, or ${outcome.missing ?? 'no value'}.` : ''}`,
      ...(outcome.notes ?? []),
    ],
    caption: meaningsOf(DIMENSIONS),
    x: axis(across),
    y: axis(up),
    cells,
    ink: inkFor(subpopulation),
    classes: outcome.classes?.map((name) => ({ name, ink: inkFor(name) })),
    marked: cells.find((cell) => cell.point === point),
    pick: (cell) => pick(cell.point),
    describe: (cell) => [
      describePoint(cell.point),
      `${label}: ${valueText(outcome, values, cell.point)}`,
    ],
    rows: () => [
      [
        ...pointColumns(point).map(([column]) => column),
        label,
        ...(outcome.classes ? [] : ['low', 'high']),
      ],
      ...points.map((one) => [...pointColumns(one).map(([, value]) => value), ...columns(one)]),
    ],
  };
}

/** The outcome along one dimension, through the picked point: for the chosen cells, or for each class. */
export function profileChart({ point, outcome: chosen, cells, pick }, along, ofEach = false) {
  const outcome = chosen === LARGEST_CLASS ? SHARE_OF_POSITIVE : chosen;
  const { held, points } = sliceThrough(point, [along]);
  const categorical = along.levels.length <= MOST_BARS ? 'bars' : 'dots';
  const mark = along.numbers ? 'joined' : categorical;
  const isDrawn = (one) =>
    ofEach || outcome !== chosen ? drawnFor(outcome).includes(one) : one === cells;
  const series = outcome.subpopulations.filter(isDrawn).map((one) => ({
    group: outcome.subpopulations.length > 1 ? one : outcome.label,
    source: 'simulation',
    ink: outcome.subpopulations.length > 1 ? inkFor(one) : 'first',
    mark,
    missing: outcome.missing,
    x: points.map((other) => coordinateAt(along, other)),
    ...valuesAt(outcome.values(one), points),
    pick: (i) => pick(points[i]),
  }));
  const values = outcome === chosen && !ofEach && outcome.values(cells);
  return {
    title: `${values ? outcomeLabel(outcome, cells) : `${outcome.label} in each class`}, along ${along.label}${outcome.when}`,
    subtitle: settingsAt(point, held),
    context: settingColumns(point, held),
    notes: values
      ? [
          `Marked, the picked point: ${valueText(outcome, values, point)}.`,
          ...missingNote(outcome, valuesAt(values, points).y),
        ]
      : [],
    caption: meaningsOf(DIMENSIONS),
    x: axisAlong(along),
    y: { label: outcome.label, scale: 'linear' },
    marked: values && [coordinateAt(along, point), values.y[point]],
    series,
    ...hiddenCurves('profile'),
  };
}
