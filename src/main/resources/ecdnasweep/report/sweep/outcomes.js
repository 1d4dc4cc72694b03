// What points can be compared by. An outcome is { name, label, subpopulations, when, values(cells) },
// where `values` gives { y, low, high } for every point. One of the tables also has its `statistic`.
// `missing` says what the lack of a value means, where that is itself a result. An event's median also
// has its bounds, `least` and `most`, in which null is "perhaps never".

import { readData } from '../page/dom.js';
import { formatNumber, formatPercent, isDefined, largest, smallest } from '../page/numbers.js';
import { capitalised } from '../page/text.js';
import {
  lastEstimates,
  POINTS,
  POSITIVE_CLASSES,
  STOP,
  sweep,
  TIME_UNIT,
  withIntervals,
} from './data.js';

const AT_STOP = `, at ${STOP}`;

const ofStatistic = (statistic) => ({
  ...statistic,
  statistic,
  when: AT_STOP,
  isShare: ['fraction', 'reached', 'stalled'].includes(statistic.name),
  values: (cells) => lastEstimates(cells, statistic.name),
});

export const SHARE_OF_POSITIVE = {
  name: 'share',
  label: 'Share of positive cells',
  phrase: (cells) => `the share of ${cells} cells among those with ecDNA`,
  isShare: true,
  isDerived: true,
  subpopulations: POSITIVE_CLASSES,
  when: AT_STOP,
  values(cells) {
    const [part, whole] = [cells, 'positive'].map((one) => lastEstimates(one, 'count').y);
    return {
      y: part.map((count, i) => (whole[i] ? Number((count / whole[i]).toPrecision(6)) : null)),
    };
  },
};

/** Its values are indices into its `classes`. */
export const LARGEST_CLASS = {
  name: 'largest',
  label: 'Largest positive class',
  isDerived: true,
  subpopulations: ['all'],
  when: AT_STOP,
  classes: POSITIVE_CLASSES,
  values() {
    const counts = POSITIVE_CLASSES.map((cells) => lastEstimates(cells, 'count').y);
    const winner = (here) => (largest(here) > 0 ? here.indexOf(largest(here)) : null);
    return { y: POINTS.map((point) => winner(counts.map((count) => count[point]))) };
  },
};

function ofEvent(event, index) {
  const [share, median, withIt] = ['share', 'median', 'withIt'].map((id) =>
    readData(`${id}/${index}`),
  );
  const outcome = (part, phrase, unit, values, more) => ({
    name: `${part}.${event.name}`,
    label: capitalised(phrase) + (unit && ` (${unit.trim()})`),
    phrase: () => `the ${phrase}`,
    subpopulations: ['all'],
    when: '',
    event,
    unit,
    values: () => values,
    ...more,
  });
  const middle = median.most.map((most, i) =>
    isDefined(most) ? (median.least[i] + most) / 2 : null,
  );
  const isRange = median.most.some((most, i) => isDefined(most) && most > median.least[i]);
  return [
    outcome(
      'median',
      `median time to ${event.name}`,
      TIME_UNIT,
      { ...median, y: middle },
      {
        missing: 'not reached',
        notes: isRange ? ['Where stops leave a range for the median, its middle is drawn.'] : [],
      },
    ),
    outcome(
      'share',
      `share of realisations with ${event.name}`,
      '',
      { y: share.least, low: share.low, high: share.high },
      { isShare: true },
    ),
    outcome('withIt', `median time to ${event.name} among those that had it`, TIME_UNIT, withIt),
  ];
}

const REALISATIONS_USED = {
  name: 'realisations',
  label: 'Realisations used',
  phrase: () => 'the number of realisations used',
  isDerived: true,
  subpopulations: ['all'],
  when: '',
  values: () => ({ y: sweep.realisations }),
};

function chanceBest() {
  const { chance_best: chances, se } = readData('ranking');
  const margins = se.map((error) => 1.96 * error);
  return {
    name: 'chance_best',
    label: 'Chance to be best',
    isShare: true,
    subpopulations: ['all'],
    when: '',
    values: () => withIntervals(chances, margins, { least: 0, most: 1 }),
  };
}

const EVENT_OUTCOMES = sweep.events.flatMap(ofEvent);

export const OUTCOMES = [
  ...(sweep.rank ? [chanceBest()] : []),
  ...EVENT_OUTCOMES,
  ...sweep.statistics.map(ofStatistic),
  ...(POSITIVE_CLASSES.length > 1 ? [SHARE_OF_POSITIVE, LARGEST_CLASS] : []),
  ...(sweep.toPrecision ? [REALISATIONS_USED] : []),
];

export const outcomeNamed = (name) => OUTCOMES.find((one) => one.name === name);

/** Such as "Fraction of cells: mix". */
export const outcomeLabel = ({ label, subpopulations }, cells) =>
  subpopulations.length > 1 ? `${label}: ${cells}` : label;

/** Such as "the fraction of mix cells". */
export function phraseOf({ phrase, label, subpopulations }, cells) {
  const noun = label.replace(/^(?!Shannon)./, (initial) => initial.toLowerCase());
  const words = `the ${noun.replace(/(.*) \(share\)$/, 'share of $1').replace(/^mean (.* copies)$/, 'mean number of $1')}`;
  const ofCells = subpopulations.length > 1 && cells !== 'all';
  return (
    phrase?.(cells) ?? (ofCells ? `${words.replace(/ of cells$/, '')} of ${cells} cells` : words)
  );
}

/** A point's value for a sentence. A median is told only as far as its bounds go. */
export function briefValue({ isShare, unit = '' }, { y, least, most }, point) {
  const text = (value) => (isShare ? formatPercent(value) : formatNumber(value, 3));
  if (!least) return text(y[point]) + unit;
  if (isDefined(most[point]))
    return [...new Set([least[point], most[point]].map(text))].join(' to ') + unit;
  if (!isDefined(least[point])) return 'never reached';
  return least[point] > 0 ? `over ${text(least[point])}${unit}` : 'unknown';
}

/** The points with the `lowest` and the `highest` value, and whether their intervals `areApart`. */
export function extremesOf({ y, low, high, least }) {
  const ranks = least?.map((time) => time ?? Infinity) ?? y;
  const known = ranks.filter(isDefined);
  const [lowest, highest] = [smallest(known), largest(known)].map((end) =>
    POINTS.filter((point) => ranks[point] === end),
  );
  const [top, bottom] = [high?.[lowest[0]], low?.[highest[0]] ?? (least && Infinity)];
  return { lowest, highest, areApart: isDefined(top) && bottom > top };
}

/** From 0 to 1: how far an outcome differs between points, if that is more than chance. */
function contrastOf({ outcome, cells }) {
  const values = outcome.values(cells);
  const { lowest, highest, areApart } = extremesOf(values);
  const [least, most] = [lowest, highest].map(([point]) => values.y[point]);
  if (!areApart) return 0;
  return outcome.isShare ? most - least : 1 - least / (most ?? Infinity);
}

const LEAST_CONTRAST = 0.05;

/** The page opens on the first of these that clearly differs between points, if any does. */
function usualChoice() {
  const choice = (name, cells = 'all') => ({ outcome: outcomeNamed(name), cells });
  if (sweep.rank) return choice('chance_best');
  const choices = [
    ...EVENT_OUTCOMES.map(({ name }) => choice(name)),
    ...[...POSITIVE_CLASSES].reverse().map((cells) => choice('fraction', cells)),
    ...sweep.types.map((type) => choice(`mean_${type}`)),
    ...['count', 'elapsed', 'reached'].map((name) => choice(name)),
  ].filter(({ outcome }) => outcome);
  const differs = ({ outcome, cells }) => new Set(outcome.values(cells).y).size > 1;
  const least = ({ outcome }) => (outcome.event ? 0 : LEAST_CONTRAST);
  return choices.find((one) => contrastOf(one) > least(one)) ?? choices.find(differs) ?? choices[0];
}

export const USUAL = usualChoice();

/** The cells that menus offer first. */
export const USUAL_CELLS = USUAL.outcome.subpopulations.length > 1 ? USUAL.cells : 'positive';

/** The values of these points, as parts of a series. */
export function valuesAt({ y, low, high }, points) {
  const at = (values) => values && points.map((point) => values[point]);
  return { y: at(y), low: at(low), high: at(high) };
}
