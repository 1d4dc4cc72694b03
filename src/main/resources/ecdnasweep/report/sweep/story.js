// What was simulated and what came out, in sentences.

import { element, readData } from '../page/dom.js';
import {
  formatInterval,
  formatNumber,
  formatPercent,
  isDefined,
  largest,
  smallest,
} from '../page/numbers.js';
import { listed } from '../page/text.js';
import { CLASSES, lastEstimates, STOP, statisticNamed, sweep } from './data.js';
import { sensitivityOf } from './design-charts.js';
import { LISTED, settingsAt } from './grid.js';
import { outcomeLabel } from './outcomes.js';
import { phaseKey } from './phases.js';

const brief = (value) => formatNumber(value, 3);

function withInterval({ y, low, high }, point, unit = '') {
  const interval = formatInterval(low[point], high[point], 3);
  return brief(y[point]) + unit + (interval && ` (95% interval ${interval})`);
}

const UNIT = sweep.timeUnit ? ` ${sweep.timeUnit}` : '';

function survivalSentences(point) {
  const all = sweep.realisations[point];
  const lost = Math.round((1 - lastEstimates('all', 'reached').y[point]) * all);
  return [
    sweep.toPrecision &&
      `This point took ${formatNumber(all)} realisations, ${sweep.imprecise.includes(sweep.ids[point]) ? 'and still falls short of' : 'which gave'} the precision that was asked for.`,
    lost > 0 &&
      `${formatNumber(lost)} of ${formatNumber(all)} realisations did not last to ${STOP}.`,
  ];
}

function sizeSentence(point) {
  if (sweep.clock === 'time') {
    return (
      !sweep.sample &&
      `At ${STOP} there were on average ${withInterval(lastEstimates('all', 'count'), point, ' cells')}.`
    );
  }
  const elapsed = statisticNamed('elapsed') && lastEstimates('all', 'elapsed');
  return (
    elapsed &&
    isDefined(elapsed.y[point]) &&
    `The mean time to reach ${STOP} was ${withInterval(elapsed, point, UNIT)}.`
  );
}

function classSentences(point) {
  const fractions = CLASSES.map((cells) => [
    cells,
    lastEstimates(cells, 'fraction').y[point],
  ]).filter(([, fraction]) => fraction > 0);
  const shares = fractions.map(([cells, fraction]) => `${formatPercent(fraction)} ${cells}`);
  const copies = lastEstimates('positive', 'mean_copies');
  return [
    shares.length > 0 && `On average, the population at ${STOP} was ${listed(shares)}.`,
    isDefined(copies.y[point]) &&
      `A positive cell, one with any ecDNA, held ${withInterval(copies, point, ' copies')}.`,
  ];
}

function eventSentence({ name }, index, point) {
  const { share, median } = readData(`event/${index}`);
  if (!share.y[point]) return `The event ${name} happened in no realisation.`;
  const happened = `The event ${name} happened in ${formatPercent(share.y[point])} of the realisations`;
  return isDefined(median.y[point])
    ? `${happened}; the median time to it was ${withInterval(median, point, UNIT)}.`
    : `${happened}, too few for a median time.`;
}

const paragraph = (sentences) => element('p', {}, sentences.filter(Boolean).join(' '));

function settingStory(details) {
  return [
    element('h3', {}, 'What was simulated'),
    paragraph(details.model),
    ...phaseKey(details),
    paragraph([...details.routine, ...sweep.events.map(({ meaning }) => meaning)]),
  ];
}

/** The paragraphs of one point, whose `details` may be missing. */
export function pointStory(point, details) {
  return [
    ...(details ? settingStory(details) : []),
    element('h3', {}, 'What came out'),
    paragraph([...survivalSentences(point), sizeSentence(point), ...classSentences(point)]),
    paragraph(sweep.events.map((event, index) => eventSentence(event, index, point))),
  ];
}

function classesStory({ classes }, y) {
  const wins = classes
    .map((name, i) => [name, y.filter((value) => value === i).length])
    .filter(([, count]) => count);
  return `It is ${listed(wins.map(([name, count]) => `${name} at ${formatNumber(count)}`)) || 'none at any'} of the points.`;
}

function rangeStory({ missing }, y) {
  const where = (value) => {
    const ties = y.filter((other) => other === value).length;
    return ties > 1 ? `at ${formatNumber(ties)} points` : `for ${settingsAt(y.indexOf(value))}`;
  };
  const defined = y.filter(isDefined);
  const [least, most] = [smallest(defined), largest(defined)];
  return [
    most > least &&
      `It is lowest, ${brief(least)}, ${where(least)}, and highest, ${brief(most)}, ${where(most)}.`,
    most === least && `It is ${brief(most)} ${where(most)}.`,
    defined.length < y.length &&
      `It ${missing ? `was ${missing}` : 'has no value'} ${where(null)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The extremes of an outcome over all points, and the parameter that matters most if that is known. */
export function sweepStory(selection) {
  const { outcome, cells } = selection;
  const { y } = outcome.values(cells);
  const [leader] = sensitivityOf(selection);
  return [
    element('b', {}, `${outcomeLabel(outcome, cells)}${outcome.when}. `),
    outcome.classes ? classesStory(outcome, y) : rangeStory(outcome, y),
    leader?.total[1] > 0
      ? ` ${LISTED.length ? `Where ${settingsAt(selection.point, LISTED)}, the` : 'The'} largest total share of its variance, about ${formatNumber(leader.total[0], 2)}, is due to ${leader.parameter}.`
      : '',
  ];
}
