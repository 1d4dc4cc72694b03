// Division and death of one point's cells, as a table and as curves. The data are those of RateCurve.java.

import { element } from '../page/dom.js';
import { formatNumber, isDefined, largest, smallest } from '../page/numbers.js';
import { inkFor, sweep } from './data.js';
import { DIMENSIONS } from './grid.js';
import { namesOf, phasesOf, tintFill } from './phases.js';
import { pointChart } from './point-charts.js';

const ONE_DRAW =
  'These are the rates of one typical draw. The report of the fit shows how sure they are.';
const IS_CROWDED = [
  ...sweep.constants.map(([name]) => name),
  ...DIMENSIONS.map(({ label }) => label),
].some((name) => name.includes('capacity'));
const RATE_AXIS = `Rate ${sweep.perTime}`;

/** Each distinct set of rates that is ever in force, in the order of the phases. */
function rateSets(details) {
  const phases = phasesOf(details).filter(({ missed }) => missed !== 'never begins');
  const isNamed = details.phases.list.length > 1 || phases[0].name;
  return [...new Set(phases.map(({ tint }) => tint))]
    .filter((tint) => details.phases.rates[tint])
    .map((tint) => ({
      tint,
      name: isNamed ? namesOf(phases.filter((one) => one.tint === tint)) : '',
      curves: details.phases.rates[tint],
    }));
}

/** Such as "1.5", or "0.3 to 2.1" where the copies matter. */
function rateText(values) {
  const rates = values.filter(isDefined);
  const ends = rates.length ? [smallest(rates), largest(rates)] : [null];
  const text = (end) => (end > 0 && end < ends[1] / 1000 ? 'about 0' : formatNumber(end, 2));
  return [...new Set(ends.map(text))].join(' to ');
}

export function rateTable(details) {
  const sets = rateSets(details);
  const cell = (tag, text, parts) => element(tag, parts, text);
  const row = (...cells) => element('tr', {}, ...cells);
  const phaseRow = sets.map(({ name, tint }) =>
    cell('th', name, { colSpan: 2, style: `background: ${tintFill(tint)}; white-space: normal` }),
  );
  const classRow = ({ cells }, i) =>
    row(
      cell('td', cells),
      ...sets.flatMap(({ curves }) => [
        cell('td', rateText(curves[i].division)),
        cell('td', curves[i].immortal ? 'never' : rateText(curves[i].death)),
      ]),
    );
  const most = largest(sets[0].curves.flatMap(({ x }) => x));
  const caption = [
    `Rates ${sweep.perTime}${IS_CROWDED ? ', before any crowding' : ''}${most ? `, with up to ${formatNumber(most)} copies` : ''}.`,
    sweep.isPrediction && ONE_DRAW,
    details.phases.list.some(({ tint }) => !details.phases.rates[tint]) &&
      'Some phases are left out.',
  ];
  const table = element(
    'table',
    { className: 'rates' },
    element(
      'thead',
      {},
      ...(sets[0].name ? [row(cell('td', ''), ...phaseRow)] : []),
      row(cell('th', 'Cells'), ...sets.flatMap(() => [cell('th', 'divide'), cell('th', 'die')])),
    ),
    element('tbody', {}, ...sets[0].curves.map(classRow)),
  );
  return [
    element('p', { className: 'hint' }, caption.filter(Boolean).join(' ')),
    element('div', { className: 'table' }, table),
  ];
}

function rateSeries({ cells, x, division, death, immortal }) {
  const shared = { group: cells, ink: inkFor(cells), x };
  return [
    { ...shared, source: 'division', mark: 'line', y: division },
    ...(immortal ? [] : [{ ...shared, source: 'death', mark: 'dashed', y: death }]),
  ];
}

/** One for each set of rates, all on one scale. */
export function rateCharts(details) {
  const fastest = largest(details.phases.rates.flat().flatMap(({ division }) => division));
  const charts = rateSets(details).map(({ name, curves }) =>
    pointChart(
      details,
      'rates',
      `Division${curves.every(({ immortal }) => immortal) ? ', with no' : ' and'} death${name && `: ${name}`}`,
      {
        x: {
          label:
            sweep.types.length > 1 ? 'Copies of each type that a cell holds' : 'Copies in a cell',
          scale: 'linear',
          whole: true,
        },
        y: {
          label: RATE_AXIS,
          scale: 'linear',
          range: [0, 1.1 * fastest],
        },
        series: curves.flatMap(rateSeries),
        notes: sweep.isPrediction ? [ONE_DRAW] : [],
      },
    ),
  );
  return charts.map((chart) => ({ ...chart, peers: charts }));
}
