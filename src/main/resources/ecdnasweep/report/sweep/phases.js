// Shades the phases of one point, and puts them in words. The data are those of PhaseMarks.java.

import { element } from '../page/dom.js';
import { SHADE_OPACITY } from '../page/shades.js';
import { sweep } from './data.js';

const TINTS = ['#7a52cc', '#2e9e4f', '#e07b00', '#0f94c4', '#d6408b'];
const MOST_PHASES_IN_WORDS = 8;

/** Phases with the rates of the first have no colour. */
const tintColour = (tint) => (tint ? TINTS[(tint - 1) % TINTS.length] : null);

const phaseLabels = (phase) => [`phase ${phase + 1}`, String(phase + 1)];

export const hasRandomPhases = ({ phases }) => phases.list.some(({ shares }) => shares);

/** The stretch of the clock's axis that is nearer to this snapshot than to any other. */
function stretchAround(snapshot) {
  const middle = (other) => {
    const [a, b] = [sweep.at[snapshot], sweep.at[other] ?? sweep.at[snapshot]];
    return sweep.clock === 'cells' ? Math.sqrt(a * b) : (a + b) / 2;
  };
  return { from: middle(snapshot - 1), to: middle(snapshot + 1) };
}

/** As dark as the share of realisations in the phase, and named where that is most of them. */
function randomShades({ tint, shares }, phase) {
  const shades = [];
  let majority = null;
  for (const [snapshot, share] of shares.entries()) {
    const stretch = stretchAround(snapshot);
    if (tint && share > 0) shades.push({ ...stretch, colour: tintColour(tint), strength: share });
    if (!(share > 0.5)) majority = null;
    else if (majority) majority.to = stretch.to;
    else {
      majority = { ...stretch, labels: phaseLabels(phase) };
      shades.push(majority);
    }
  }
  return shades;
}

function phaseShades({ phases }) {
  if (hasRandomPhases({ phases })) return phases.list.flatMap(randomShades);
  return phases.spans.map(({ phase, from, to }) => ({
    from,
    to,
    colour: tintColour(phases.list[phase].tint),
    strength: 1,
    labels: phaseLabels(phase),
    isEdge: true,
  }));
}

const morePhases = (list) =>
  `There are ${list.length} phases in all. Those with the same rates have the same shade.`;

function phasesInWords({ phases: { list } }) {
  const texts = list.slice(0, MOST_PHASES_IN_WORDS).map(({ text }) => text);
  return list.length > texts.length ? [...texts, morePhases(list)] : texts;
}

/** The parts of a chart over the clock's axis that mark the phases, and tell the protocol. */
export function phaseMarks(details) {
  const caption = [...phasesInWords(details), ...details.routine, details.phases.note];
  return { shades: phaseShades(details), caption: caption.filter(Boolean) };
}

/** Elements that give each phase's shade and words. */
export function phaseKey({ phases: { list, note } }) {
  const item = ({ text, tint }) => {
    const colour = tint ? echarts.color.modifyAlpha(tintColour(tint), SHADE_OPACITY) : 'none';
    return element('li', {}, element('i', { style: `background: ${colour}` }), text);
  };
  const listOf = (phases) => element('ul', { className: 'phases' }, ...phases.map(item));
  const later = list.slice(MOST_PHASES_IN_WORDS);
  return [
    listOf(list.slice(0, MOST_PHASES_IN_WORDS)),
    ...(later.length
      ? [element('details', {}, element('summary', {}, morePhases(list)), listOf(later))]
      : []),
    element('p', { className: 'hint' }, note),
  ];
}

/** A curve for each phase, of the share of living realisations in it. */
export function phaseShareSeries({ phases }) {
  return phases.list.map(({ tint, shares }, phase) => ({
    group: `phase ${phase + 1}`,
    source: 'simulation',
    ink: {
      colour: tintColour(tint) ?? (phase ? '#333333' : '#999999'),
      symbol: ['circle', 'rect', 'triangle', 'diamond'][phase % 4],
    },
    mark: 'joined',
    x: sweep.at,
    y: shares,
  }));
}
