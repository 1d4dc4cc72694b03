// What came out, in sentences.

import { element } from '../page/dom.js';
import { formatInterval, formatNumber, formatPercent, isDefined } from '../page/numbers.js';
import { capitalised, listed } from '../page/text.js';
import { CLASSES, lastEstimates, POINTS, STOP, statisticNamed, sweep, TIME_UNIT } from './data.js';
import { sensitivityOf } from './design-charts.js';
import { DIMENSIONS, LISTED, settingsAt } from './grid.js';
import { briefValue, extremesOf, outcomeNamed, phraseOf } from './outcomes.js';

const brief = (value) => formatNumber(value, 3);

function interval({ low, high }, point) {
  const text = formatInterval(low[point], high[point], 3);
  return text && ` (95% interval ${text})`;
}

const withInterval = (values, point, unit) =>
  brief(values.y[point]) + unit + interval(values, point);

export function lossSentence(point) {
  const all = sweep.realisations[point];
  const countOf = (name) =>
    Math.round(statisticNamed(name) ? lastEstimates('all', name).y[point] * all : 0);
  const [lost, stalled] = [all - countOf('reached'), countOf('stalled')];
  const fates = [
    [lost - stalled, sweep.tellsStalls ? 'died out' : 'died out or stopped growing'],
    [stalled, 'stopped growing'],
  ].filter(([count]) => count > 0);
  const told = fates.map(([count, fate]) => `${formatNumber(count)} ${fate}`);
  return lost > 0 && `Of ${formatNumber(all)} realisations, ${listed(told)} before ${STOP}.`;
}

function precisionSentence(point) {
  const outcome = sweep.imprecise.includes(sweep.ids[point])
    ? 'and still falls short of'
    : 'which gave';
  return (
    sweep.toPrecision &&
    `This point took ${formatNumber(sweep.realisations[point])} realisations, ${outcome} the precision that was asked for.`
  );
}

function sizeSentence(point) {
  if (sweep.clock === 'time') {
    return (
      !sweep.sample &&
      `The mean size at ${STOP} was ${withInterval(lastEstimates('all', 'count'), point, ' cells')}.`
    );
  }
  const elapsed = statisticNamed('elapsed') && lastEstimates('all', 'elapsed');
  return (
    isDefined(elapsed?.y[point]) &&
    `The mean time to reach ${STOP} was ${withInterval(elapsed, point, TIME_UNIT)}.`
  );
}

export function classSentence(point) {
  const shares = CLASSES.map((cells) => [cells, lastEstimates(cells, 'fraction').y[point]])
    .filter(([, fraction]) => fraction > 0)
    .map(
      ([cells, fraction]) =>
        `${formatPercent(fraction)} ${cells === 'free' ? 'free of ecDNA' : cells}`,
    );
  const copies = lastEstimates('positive', 'mean_copies').y[point];
  const held = isDefined(copies) ? `; a cell with ecDNA holds ${brief(copies)} copies` : '';
  const scope =
    lastEstimates('all', 'reached').y[point] < 1 ? ', in the realisations that lasted' : '';
  return (
    shares.length > 0 && `At ${STOP}${scope}, the cells are on average ${listed(shares)}${held}.`
  );
}

export function eventSentence({ name }, point) {
  const [share, median, withIt] = ['share', 'median', 'withIt'].map((part) =>
    outcomeNamed(`${part}.${name}`),
  );
  if (!share.values().y[point]) return `The event ${name} was seen in no realisation by its stop.`;
  const seen = `The event ${name} was seen in ${briefValue(share, share.values(), point)} of the realisations by their stop`;
  const times = median.values();
  const overall =
    briefValue(median, times, point) + (isDefined(times.y[point]) ? interval(times, point) : '');
  const among =
    share.values().y[point] < 1
      ? `, and ${briefValue(withIt, withIt.values(), point)} among those that had it`
      : '';
  return `${seen}; its median time is ${overall}${among}.`;
}

/** The results of one point, but for what the page's `finding` has told. */
export function pointStory(point, finding) {
  const paragraph = (sentences) =>
    element('p', {}, sentences.filter((one) => one && one !== finding).join(' '));
  return [
    paragraph([
      precisionSentence(point),
      POINTS.length > 1 && lossSentence(point),
      sizeSentence(point),
      classSentence(point),
    ]),
    paragraph(sweep.events.map((event) => eventSentence(event, point))),
  ];
}

/** A page that holds only some points has those with the extremes, but cannot count the others. */
const atPoints = (count) =>
  `at ${formatNumber(count)} ${sweep.isWhole ? '' : 'or more '}point${count === 1 && sweep.isWhole ? '' : 's'}`;

function classesSentence({ classes }, y) {
  const wins = classes
    .map((name, i) => [name, y.filter((value) => value === i).length])
    .filter(([, count]) => count);
  return listed(wins.map(([name, count]) => `${name} ${atPoints(count)}`)) || 'none at any point';
}

/** Several points are told by what they share, if that is all that sets them apart. */
function where(points) {
  const isLikeFirst = (dimensions) => (point) =>
    dimensions.every(({ levelOf }) => levelOf[point] === levelOf[points[0]]);
  const shared = DIMENSIONS.filter((one) => points.every(isLikeFirst([one])));
  const isApart =
    sweep.isWhole && shared.length && POINTS.filter(isLikeFirst(shared)).length === points.length;
  if (points.length === POINTS.length && sweep.isWhole) return 'at every point';
  return isApart || points.length === 1
    ? `for ${settingsAt(points[0], shared)}`
    : atPoints(points.length);
}

/** The extremes of an outcome over all points. */
export function rangeSentence({ outcome, cells }) {
  const values = outcome.values(cells);
  const scope = outcome.isDerived && !sweep.isWhole ? ', among the points shown,' : '';
  const subject = `${capitalised(phraseOf(outcome, cells))}${outcome.when.slice(1)}${scope}`;
  if (outcome.classes) return `${subject} is ${classesSentence(outcome, values.y)}.`;
  const { lowest, highest, areApart } = extremesOf(values);
  if (!lowest.length) return `${subject} has no value at any point.`;
  const value = ([point]) => briefValue(outcome, values, point);
  const unknown = POINTS.filter((point) => !isDefined(values.y[point]) && !values.least).length;
  const rest = unknown ? `; it has no value ${atPoints(unknown)}` : '';
  if (lowest[0] === highest[0]) return `${subject} is ${value(lowest)} ${where(lowest)}${rest}.`;
  const doubt =
    areApart || !isDefined(values.low?.[highest[0]]) ? '' : ', but their 95% intervals overlap';
  const [most, least] =
    outcome.event && !outcome.isShare ? ['longest', 'shortest'] : ['highest', 'lowest'];
  return `${subject} is ${most} ${where(highest)} (${value(highest)}), and ${least} ${where(lowest)} (${value(lowest)})${doubt}${rest}.`;
}

/** The parameter that matters most; false unless that is known. */
export function sensitivitySentence(selection) {
  const { outcome, cells, point } = selection;
  const [first, second] = sensitivityOf(selection);
  if (!(first?.total[1] > 0)) return false;
  const share = ({ parameter, total }) => `${parameter} (${formatPercent(total[0], 2)}`;
  const rival = second?.total[2] >= first.total[1] ? `, or perhaps on ${share(second)})` : '';
  const where = LISTED.length ? `, where ${settingsAt(point, LISTED)}` : '';
  return `${capitalised(phraseOf(outcome, cells))}${outcome.when.slice(1)} depends most on ${share(first)} of its variance)${rival}${where}.`;
}
