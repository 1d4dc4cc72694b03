// An outcome across the points of a design. Each chart takes a `selection`, as in map-charts.js.

import { hasData, readData } from '../page/dom.js';
import { isDefined, sum } from '../page/numbers.js';
import { hiddenCurves } from './choices.js';
import { inkFor, POINTS, withIntervals } from './data.js';
import {
  axisAlong,
  coordinateAt,
  describePoint,
  LISTED,
  meaningsOf,
  SAMPLED,
  settingColumns,
  settingsAt,
} from './grid.js';
import { missingNote, valueText } from './map-charts.js';
import { outcomeLabel } from './outcomes.js';

const MOST_TREND_GROUPS = 16;
const FEWEST_IN_GROUP = 8;

const meanOf = (values) => sum(values) / values.length;

/** Cuts dots, in the order of x, into equal groups: each gives its middle x and its mean y. */
function trendOf(x, y, limits) {
  const groups = Math.min(
    MOST_TREND_GROUPS,
    Math.floor(Math.min(x.length / FEWEST_IN_GROUP, Math.sqrt(x.length) / 2)),
  );
  const cut = (values) =>
    Array.from({ length: groups }, (_, i) =>
      values.slice(Math.round((i * x.length) / groups), Math.round(((i + 1) * x.length) / groups)),
    );
  const margin = (values) => {
    const [mean, n] = [meanOf(values), values.length];
    // Student's 97.5% quantile, to within 1% from 7 degrees of freedom on.
    const t = 1.96 + 2.7 / (n - 1);
    return t * Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / (n - 1) / n);
  };
  return {
    x: cut(x).map((values) => values[values.length >> 1]),
    ...withIntervals(cut(y).map(meanOf), cut(y).map(margin), limits),
  };
}

/** One dot for each point that has the picked point's listed values. */
export function scatterChart({ point, outcome, cells, pick }, along) {
  const values = outcome.values(cells);
  const slice = POINTS.filter((other) =>
    LISTED.every(({ levelOf }) => levelOf[other] === levelOf[point]),
  );
  const points = slice
    .filter((one) => isDefined(values.y[one]))
    .sort((a, b) => along.levelOf[a] - along.levelOf[b]);
  const [x, y] = [
    points.map((one) => coordinateAt(along, one)),
    points.map((one) => values.y[one]),
  ];
  const dots = { x, y, describe: (i) => describePoint(points[i]), pick: (i) => pick(points[i]) };
  const ink = cells === 'all' ? 'first' : inkFor(cells);
  return {
    title: `${outcomeLabel(outcome, cells)}, against ${along.label}${outcome.when}`,
    subtitle: settingsAt(point, LISTED),
    context: settingColumns(point, LISTED),
    notes: [
      ...meaningsOf([along]),
      ...missingNote(
        outcome,
        slice.map((one) => values.y[one]),
      ),
      `Ringed, the picked point: ${valueText(outcome, values, point)}.`,
    ],
    caption: [
      'The trend is the mean of each group of neighbouring points, with its 95% interval.',
      ...meaningsOf(LISTED),
    ],
    x: axisAlong(along),
    y: { label: outcome.label, scale: 'linear' },
    marked: [coordinateAt(along, point), values.y[point]],
    series: [
      { group: 'points', source: 'simulation', ink, mark: 'scatter', ...dots },
      { group: 'trend', source: 'simulation', ink: 'all', mark: 'line', ...trendOf(x, y, outcome) },
    ],
    ...hiddenCurves('scatter'),
  };
}

/** Each is { parameter, first, total }, with [value, low, high]; the largest total comes first. */
export function sensitivityOf({ outcome, cells }) {
  const id = `sensitivity/${cells}/${outcome.name}`;
  return hasData(id) ? readData(id).sort((a, b) => b.total[0] - a.total[0]) : [];
}

export function sensitivityChart(selection) {
  const { outcome, cells } = selection;
  const indices = sensitivityOf(selection);
  const bars = (part, group, ink) => {
    const column = (i) => indices.map((one) => one[part][i]);
    return {
      group,
      source: 'simulation',
      ink,
      mark: 'bars',
      x: [...indices.keys()],
      y: column(0),
      low: column(1),
      high: column(2),
    };
  };
  return {
    title: `What decides it. ${outcomeLabel(outcome, cells)}${outcome.when}`,
    name: `sensitivity ${outcome.name} ${cells}`,
    notes: [
      'Sobol indices, with 95% intervals. An estimate may fall a little outside 0 to 1 by chance.',
    ],
    caption: meaningsOf(SAMPLED),
    x: { label: 'parameter', levels: indices.map(({ parameter }) => parameter) },
    y: { label: 'Share of the variance', scale: 'linear' },
    series: [
      bars('first', 'alone (first order)', 'first'),
      bars('total', 'with interactions (total)', 'second'),
    ],
    ...hiddenCurves('sensitivity'),
  };
}
