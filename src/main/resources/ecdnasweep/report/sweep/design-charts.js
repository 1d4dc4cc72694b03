// An outcome across the points of a design. Each chart takes a `selection`, as in map-charts.js.

import { hasData, readData } from '../page/dom.js';
import { isDefined, sum } from '../page/numbers.js';
import { hiddenCurves } from './choices.js';
import { inkFor, POINTS, sweep } from './data.js';
import {
  axisAlong,
  coordinateAt,
  describePoint,
  LISTED,
  meaningsOf,
  SAMPLED,
  sameListedValues,
  settingColumns,
  settingsAt,
} from './grid.js';
import { missingNote, valueText } from './map-charts.js';
import { outcomeLabel } from './outcomes.js';

const MOST_TREND_GROUPS = 16;
const FEWEST_IN_GROUP = 8;

/** Cuts dots, in the order of x, into groups of about equal size: each gives its middle x and mean y. */
function trendOf(x, y) {
  const size = Math.max(FEWEST_IN_GROUP, 1.5 * Math.sqrt(x.length), x.length / MOST_TREND_GROUPS);
  const starts = [0];
  for (let i = 1; i <= x.length - size / 2; i++) {
    // Dots with the same x stay together.
    if (i - starts.at(-1) >= size && x[i] > x[i - 1]) starts.push(i);
  }
  const cut = (values) =>
    starts.length > 1 ? starts.map((start, i) => values.slice(start, starts[i + 1])) : [];
  return {
    x: cut(x).map((group) => group[Math.floor(group.length / 2)]),
    y: cut(y).map((group) => Number((sum(group) / group.length).toPrecision(6))),
  };
}

/** One dot for each point that has the picked point's listed values. */
export function scatterChart({ point, outcome, cells, pick }, along) {
  const values = outcome.values(cells);
  const slice = POINTS.filter(
    (other) => sameListedValues(other, point) && isDefined(coordinateAt(along, other)),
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
      ...meaningsOf([along], false),
      ...missingNote(
        outcome,
        slice.map((one) => values.y[one]),
      ),
      `Ringed, the picked point: ${valueText(outcome, values, point)}.`,
    ],
    caption: ['The trend is the mean of each group of neighbouring points.', ...meaningsOf(LISTED)],
    x: axisAlong(along),
    y: { label: outcome.label, scale: 'linear' },
    marked: [coordinateAt(along, point), values.y[point]],
    series: [
      { group: 'points', source: 'simulation', ink, mark: 'scatter', ...dots },
      { group: 'trend', source: 'simulation', ink: 'all', mark: 'line', ...trendOf(x, y) },
    ],
    ...hiddenCurves('scatter'),
  };
}

/** As in Overview.java, for the picked point's listed values. The largest total comes first. */
export function sensitivityOf({ point, outcome, cells }) {
  const id = `sensitivity/${cells}/${outcome.name}`;
  const applies = (entry) => sameListedValues(sweep.ids.indexOf(entry.point), point);
  return (hasData(id) ? readData(id) : []).filter(applies).sort((a, b) => b.total[0] - a.total[0]);
}

export function sensitivityChart(selection) {
  const { point, outcome, cells } = selection;
  const indices = sensitivityOf(selection);
  const bars = (part, group, ink) => {
    const column = (i) => indices.map((one) => one[part][i]);
    return {
      group,
      source: 'simulation',
      ink,
      mark: 'bars',
      missing: 'cannot be told',
      x: [...indices.keys()],
      y: column(0),
      low: column(1),
      high: column(2),
    };
  };
  return {
    title: `${outcomeLabel(outcome, cells)}${outcome.when}: what decides it`,
    subtitle: settingsAt(point, LISTED),
    context: settingColumns(point, LISTED),
    name: `sensitivity ${outcome.name} ${cells}`,
    notes: [
      'Sobol indices, with 95% intervals: the share of the variation among the points that a parameter causes. An estimate may fall a little outside 0 to 1 by chance.',
    ],
    bands: '',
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
