// What points can be compared by. An outcome is { name, label, subpopulations, when, values(cells) },
// where `values` gives { y, low, high } for every point. One of the tables also has its `statistic`.
// `missing` says what the lack of a value means, where that is itself a result.

import { readData } from '../page/dom.js';
import { isDefined, largest, smallest } from '../page/numbers.js';
import { lastEstimates, POINTS, POSITIVE_CLASSES, STOP, sweep } from './data.js';

const AT_STOP = `, at ${STOP}`;

const ofStatistic = (statistic) => ({
  ...statistic,
  statistic,
  when: AT_STOP,
  values: (cells) => lastEstimates(cells, statistic.name),
});

export const SHARE_OF_POSITIVE = {
  name: 'share',
  label: 'Share of positive cells',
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
  subpopulations: ['all'],
  when: AT_STOP,
  classes: POSITIVE_CLASSES,
  values() {
    const counts = POSITIVE_CLASSES.map((cells) => lastEstimates(cells, 'count').y);
    const winner = (here) => (largest(here) > 0 ? here.indexOf(largest(here)) : null);
    return { y: POINTS.map((point) => winner(counts.map((count) => count[point]))) };
  },
};

function ofEvent({ name }, index) {
  const outcome = (part, label) => ({
    name: `${part}.${name}`,
    label,
    subpopulations: ['all'],
    when: '',
    values: () => readData(`event/${index}`)[part],
  });
  const unit = sweep.timeUnit ? ` (${sweep.timeUnit})` : '';
  return [
    { ...outcome('median', `Median time to ${name}${unit}`), missing: 'not reached' },
    outcome('share', `Share of realisations with ${name}`),
  ];
}

const REALISATIONS_USED = {
  name: 'realisations',
  label: 'Realisations used',
  subpopulations: ['all'],
  when: '',
  values: () => ({ y: sweep.realisations }),
};

const EVENT_OUTCOMES = sweep.events.flatMap(ofEvent);

export const OUTCOMES = [
  ...EVENT_OUTCOMES,
  ...sweep.statistics.map(ofStatistic),
  ...(POSITIVE_CLASSES.length > 1 ? [SHARE_OF_POSITIVE, LARGEST_CLASS] : []),
  ...(sweep.toPrecision ? [REALISATIONS_USED] : []),
];

export const outcomeNamed = (name) => OUTCOMES.find((one) => one.name === name);

/** Such as "Fraction of cells: mix". */
export const outcomeLabel = ({ label, subpopulations }, cells) =>
  subpopulations.length > 1 ? `${label}: ${cells}` : label;

function varies({ y }) {
  const defined = y.filter(isDefined);
  return largest(defined) > smallest(defined) || (defined.length > 0 && defined.length < y.length);
}

/** The page opens on something that differs between points. */
export const USUAL_OUTCOME =
  EVENT_OUTCOMES.find((one) => varies(one.values())) ?? outcomeNamed('fraction');
export const USUAL_CELLS =
  [...POSITIVE_CLASSES].reverse().find((cells) => varies(lastEstimates(cells, 'fraction'))) ??
  'positive';

/** The values of these points, as parts of a series. */
export function valuesAt({ y, low, high }, points) {
  const at = (values) => values && points.map((point) => values[point]);
  return { y: at(y), low: at(low), high: at(high) };
}
