// Shades the phases of one point, and lays them out as a time line. The data are those of PhaseMarks.java.

import { element } from '../page/dom.js';
import { SHADE_OPACITY } from '../page/shades.js';
import { capitalised, listed } from '../page/text.js';
import { STOP, sweep } from './data.js';

const TINTS = Object.entries({
  purple: '#7a52cc',
  green: '#2e9e4f',
  orange: '#e07b00',
  blue: '#0f94c4',
  pink: '#d6408b',
});
const MOST_ON_TIME_LINE = 12;
const MOST_NAMED = 4;

/** Its name and colour. The phases in which cells grow fastest have none. */
const tintOf = (tint) => (tint ? TINTS[(tint - 1) % TINTS.length] : ['unshaded', null]);

export const tintFill = (tint) =>
  tint ? echarts.color.modifyAlpha(tintOf(tint)[1], SHADE_OPACITY) : 'none';

/** Each entry with its `index`, a `label`, and why it is `missed` if it is. */
export function phasesOf({ phases: { list, spans, fixed } }) {
  const isSeen = ({ shares }) => !shares || shares.some((share) => share > 0);
  const missed = (index) => {
    if (spans.some(({ phase }) => phase === index)) return '';
    if (fixed) return 'never begins';
    return list.slice(index).some(isSeen) ? '' : 'had begun at no snapshot';
  };
  return list.map((entry, index) => ({
    ...entry,
    index,
    label: entry.name ?? `phase ${index + 1}`,
    missed: missed(index),
  }));
}

/** Such as "drug on", or "phase 1 and phase 3". */
export function namesOf(phases, conjunction) {
  const names = [...new Set(phases.map(({ label }) => label))];
  return listed(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), 'others'] : names,
    conjunction,
  );
}

export const hasRandomPhases = ({ phases }) =>
  phases.list.length > 1 && phases.list.some(({ shares }) => shares);

/** The stretch of the clock's axis that is nearer to this snapshot than to any other. */
function stretchAround(snapshot) {
  const middle = (other) => {
    const [a, b] = [sweep.at[snapshot], sweep.at[other] ?? sweep.at[snapshot]];
    return sweep.clock === 'cells' ? Math.sqrt(a * b) : (a + b) / 2;
  };
  return { from: middle(snapshot - 1), to: middle(snapshot + 1) };
}

/** Only the rates that most realisations have are shown, so a label never names another shade. */
function randomShades(phases) {
  const [shades, runs] = [[], []];
  for (const snapshot of sweep.at.keys()) {
    const present = phases.filter(({ shares }) => shares?.[snapshot] > 0);
    const shareOf = (tint) =>
      present.reduce((total, one) => total + (one.tint === tint ? one.shares[snapshot] : 0), 0);
    const tint = present.find((one) => shareOf(one.tint) > 0.5)?.tint;
    const stretch = stretchAround(snapshot);
    if (tint) shades.push({ ...stretch, colour: tintOf(tint)[1], strength: shareOf(tint) });
    if (!runs.length || runs.at(-1).tint !== tint) runs.push({ ...stretch, tint, members: [] });
    runs.at(-1).to = stretch.to;
    runs.at(-1).members.push(...present.filter((one) => one.tint === tint));
  }
  return [...shades, ...runs.map((run) => ({ ...run, labels: [namesOf(run.members, 'or')] }))];
}

function fixedShades(phases, spans) {
  return spans.map(({ phase, from, to }) => ({
    from,
    to,
    colour: tintOf(phases[phase].tint)[1],
    strength: 1,
    labels: [phases[phase].label, ...(phases[phase].name ? [] : [String(phase + 1)])],
    isEdge: true,
  }));
}

/** Says what each shade stands for, since a narrow one has no room for its label. */
function shadeNote(details, phases) {
  const begun = phases.filter(({ missed }) => !missed);
  const key = [...new Set(begun.map(({ tint }) => tintOf(tint)[0]))].map(
    (colour) =>
      `${capitalised(colour)}: ${namesOf(begun.filter(({ tint }) => tintOf(tint)[0] === colour))}.`,
  );
  if (hasRandomPhases(details)) key.push('Each is shown where most realisations are in it.');
  else if (!details.phases.fixed) key.push('Later phases are not shaded.');
  const hasRoom = ({ phase, from, to }) =>
    phases[phase].label.length / 40 <= (to - from) / sweep.at.at(-1);
  const isLabelled =
    sweep.clock === 'time' && details.phases.fixed && details.phases.spans.every(hasRoom);
  return key.length > 1 && !isLabelled ? [key.join(' ')] : [];
}

/** The `shades` of a chart over the clock's axis, and the `notes` that explain them. */
export function phaseMarks(details) {
  const phases = phasesOf(details);
  if (phases.length === 1 && !phases[0].name) return { shades: [], notes: [] };
  return {
    shades: hasRandomPhases(details)
      ? randomShades(phases)
      : fixedShades(phases, details.phases.spans),
    notes: shadeNote(details, phases),
  };
}

function step(when, title, { lines = [], tint = 0, missed = '' } = {}) {
  return element(
    'li',
    { className: missed && 'never' },
    element('span', {}, when),
    element('b', { style: `background: ${tintFill(missed ? 0 : tint)}` }, title),
    element('span', {}, missed ? capitalised(missed) : lines.join(', ')),
  );
}

/** The protocol from left to right; nothing if there is none. */
export function timeLine(details) {
  const [phases, { repeat }] = [phasesOf(details), details.phases];
  const passage = element('p', {}, details.passage ?? '');
  if (phases.length === 1) return [passage];
  const steps = phases
    .slice(0, MOST_ON_TIME_LINE)
    .map((one) => step(one.when, one.label, { ...one, lines: one.changes }));
  if (phases.length > steps.length)
    steps.push(step('then', `${phases.length - steps.length} more phases`));
  if (repeat && !phases.at(-1).missed) {
    const { label, tint } = phases[repeat.phase];
    steps.push(step(repeat.when, `↻ ${label}`, { lines: ['and so on, in turns'], tint }));
  }
  return [element('ol', { className: 'time-line' }, ...steps, step(`at ${STOP}`, 'stop')), passage];
}

/** A curve for each phase, of the share of living realisations in it. */
export function phaseShareSeries(details) {
  return phasesOf(details).map(({ index, name, label, tint, shares }) => ({
    group: name ? `${index + 1}: ${name}` : label,
    source: 'simulation',
    ink: {
      colour: tintOf(tint)[1] ?? (index ? '#333333' : '#999999'),
      symbol: ['circle', 'rect', 'triangle', 'diamond'][index % 4],
    },
    mark: 'joined',
    x: sweep.at,
    y: shares ?? [],
  }));
}
