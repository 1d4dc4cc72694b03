// The copies in the cells of one point, at one snapshot.

import { formatNumber, largest, smallest } from '../page/numbers.js';
import { inkFor, methodOf, sweep } from './data.js';
import { pointChart, simulated } from './point-charts.js';

/** The snapshots that have a distribution of either kind, rising. */
export function distributionSnapshots({ results }) {
  const keys = [...Object.keys(results.distributions), ...Object.keys(results.joints)];
  return [...new Set(keys.map((key) => Number.parseInt(key, 10)))].sort((a, b) => a - b);
}

/** The first and the last copy number of a bin, as in Histogram.java. */
const binRange = (bin, width) => [bin && (bin - 1) * width + 1, bin * width];

/** Each bin at its middle, with the mean frequency of one copy number. A wide one is told by its ends. */
function dotsOf({ widths: [width], x, values }) {
  const ranges = x.map((bin) => binRange(bin, width));
  return {
    x: ranges.map(([from, to]) => (from + to) / 2),
    y: values.map((value, i) => Number((value / (x[i] ? width : 1)).toPrecision(6))),
    names: width > 1 ? ranges.map((ends) => ends[1] && ends.join(' to ')) : null,
  };
}

function distributionSeries(cells, { simulation, ...theory }) {
  const dots = dotsOf(simulation);
  // Theory is drawn as far as the simulation has seen.
  const [last, rarest] = [dots.x.at(-1), smallest(dots.y)];
  const predicted = ([method, histogram]) => {
    const { x, y } = dotsOf(histogram);
    const seen = (_, i) => x[i] <= last && y[i] >= rarest / 2;
    const curve = { x: x.filter(seen), y: y.filter(seen) };
    return { group: cells, ink: inkFor(cells), ...methodOf(method), ...curve };
  };
  return [simulated(cells, 'dots', dots), ...Object.entries(theory).map(predicted)];
}

export function distributionChart(details, snapshot, subpopulations, scales) {
  const found = subpopulations
    .map((cells) => [cells, details.results.distributions[`${snapshot}/${cells}`]])
    .filter(([, sources]) => sources?.simulation);
  const notes = found
    .map(([cells, { simulation }]) => [cells, simulation.widths[0]])
    .filter(([, width]) => width > 1)
    .map(([cells, width]) => `${cells}: means over bins of ${width} copy numbers.`);
  if (scales.x === 'log' && subpopulations.includes('all'))
    notes.push('Cells with no copies have no place on a logarithmic axis.');
  return pointChart(details, 'copies', `Copy numbers at ${sweep.snapshotNames[snapshot]}`, {
    x: {
      label: sweep.types.length > 1 ? 'Copies in a cell, of all types' : 'Copies in a cell',
      scale: scales.x,
      whole: true,
    },
    y: { label: 'Frequency in the subpopulation', scale: scales.y },
    series: found.flatMap(([cells, sources]) => distributionSeries(cells, sources)),
    notes,
  });
}

/** Each is { label, types }. */
export const TYPE_PAIRS = sweep.types.flatMap((a, i) =>
  sweep.types.slice(i + 1).map((b) => ({ label: `${a} and ${b}`, types: [a, b] })),
);

export const jointOf = ({ results }, snapshot, pair) =>
  pair && results.joints[[snapshot, ...pair.types].join('/')];

export function jointChart(details, snapshot, pair, isLog) {
  const { widths, x, y, values } = jointOf(details, snapshot, pair);
  const [a, b] = pair.types;
  const text = (bin, width) => [...new Set(binRange(bin, width))].join('–');
  const [firstX, firstY] = [smallest(x), smallest(y)];
  const axis = (type, bins, first, width) => ({
    label: `Copies of ${type}`,
    levels: Array.from({ length: largest(bins) - first + 1 }, (_, i) => text(first + i, width)),
  });
  return pointChart(
    details,
    'joint',
    `Copies of ${pair.label} at ${sweep.snapshotNames[snapshot]}`,
    {
      x: axis(a, x, firstX, widths[0]),
      y: axis(b, y, firstY, widths[1]),
      cells: values.map((value, i) => ({ x: x[i] - firstX, y: y[i] - firstY, value })),
      ink: 'all',
      isLog,
      notes: [
        `Colour: fraction of all cells${largest(widths) > 1 ? `, in bins of ${widths[0]} ${a} by ${widths[1]} ${b} copies` : ''}. Blank: none seen.`,
      ],
      describe: (cell) => [
        `${text(cell.x + firstX, widths[0])} ${a}, ${text(cell.y + firstY, widths[1])} ${b}`,
        `Fraction of cells: ${formatNumber(cell.value)}`,
      ],
      rows: () => [
        [`${a}_from`, `${a}_to`, `${b}_from`, `${b}_to`, 'frequency'],
        ...values.map((value, i) => [
          ...binRange(x[i], widths[0]),
          ...binRange(y[i], widths[1]),
          value,
        ]),
      ],
    },
  );
}
