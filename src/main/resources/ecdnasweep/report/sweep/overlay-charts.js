// The curves of several points in one chart: those along a dimension, through the picked point.

import { orderedInk } from '../page/inks.js';
import { hiddenCurves } from './choices.js';
import { CLOCK_AXIS, detailsOf, hasDetails, sweep, trajectoryOf } from './data.js';
import { survivalCurve, survivalFrame } from './event-charts.js';
import { levelAt, meaningsOf, settingColumns, settingsAt, sliceThrough } from './grid.js';
import { outcomeLabel } from './outcomes.js';
import { phaseMarks } from './phases.js';

const MOST_CURVES = 8;

/** Evenly by rank, with both ends, and with the picked point in place of its nearest. */
function thinned(points, picked) {
  if (points.length <= MOST_CURVES) return points;
  const step = (points.length - 1) / (MOST_CURVES - 1);
  const kept = Array.from({ length: MOST_CURVES }, (_, i) => points[Math.round(i * step)]);
  if (points.includes(picked)) kept[Math.round(points.indexOf(picked) / step)] = picked;
  return kept;
}

export class Overlay {
  constructor(point, along) {
    const { held, points } = sliceThrough(point, [along]);
    Object.assign(this, { point, along, held, total: points.length });
    this.members = thinned(points.filter(hasDetails), point).map(detailsOf);
  }

  growth(statistic, cells, scale) {
    const parts = { x: CLOCK_AXIS, y: { label: statistic.label, scale }, ...this.sharedPhases() };
    return this.chart(outcomeLabel(statistic, cells), parts, (details) => ({
      source: 'simulation',
      mark: 'joined',
      ...trajectoryOf(details, cells, statistic),
    }));
  }

  survival(event, index) {
    const parts = {
      ...survivalFrame(event),
      ...(sweep.clock === 'time' ? this.sharedPhases() : {}),
    };
    return this.chart(`Time to ${event.name}`, parts, (details) => survivalCurve(details, index));
  }

  /** Phases are shaded if they fall alike at every point. The words are those of the picked one. */
  sharedPhases() {
    const marks = this.members.map(phaseMarks);
    const stretches = ({ shades }) =>
      JSON.stringify(shades.map(({ from, to, strength }) => [from, to, strength]));
    if (!marks[0]?.shades.length || marks.some((one) => stretches(one) !== stretches(marks[0])))
      return {};
    const example = Math.max(
      0,
      this.members.findIndex(({ point }) => point === this.point),
    );
    const { shades, caption } = marks[example];
    return {
      shades,
      caption: [`Where ${settingsAt(this.members[example].point, [this.along])}:`, ...caption],
    };
  }

  chart(title, parts, curveOf) {
    const { along, held, members, point, total } = this;
    return {
      ...parts,
      title: `${title}, for each ${along.label}`,
      subtitle: settingsAt(point, held),
      context: settingColumns(point, held),
      series: members.map((details, i) => ({
        group: levelAt(along, details.point),
        ink: orderedInk(i, members.length),
        ...curveOf(details),
      })),
      notes: [
        ...(parts.notes ?? []),
        ...(along.words.length ? [] : meaningsOf([along])),
        ...(members.length < total ? [`${members.length} of its ${total} values are drawn.`] : []),
      ],
      caption: [...(parts.caption ?? []), ...along.words, ...meaningsOf(held)],
      ...hiddenCurves(`along.${along.label}`),
    };
  }
}
