// The curves of several points in one chart.

import { distinctInk, orderedInk } from '../page/inks.js';
import { largest } from '../page/numbers.js';
import { hiddenCurves } from './choices.js';
import { BANDS, CLOCK_AXIS, detailsOf, hasDetails, sweep, trajectoryOf } from './data.js';
import { hasCurve, survivalFrame, survivalSeries } from './event-charts.js';
import { coordinateAt, levelAt, meaningsOf, settingColumns, settingsAt } from './grid.js';
import { outcomeLabel } from './outcomes.js';
import { phaseMarks } from './phases.js';

export const MOST_CURVES = 8;

/** Evenly by rank, with both ends, and with the picked point in place of its nearest. */
function thinned(points, picked) {
  if (points.length <= MOST_CURVES) return points;
  const step = (points.length - 1) / (MOST_CURVES - 1);
  const kept = Array.from({ length: MOST_CURVES }, (_, i) => points[Math.round(i * step)]);
  if (points.includes(picked)) kept[Math.round(points.indexOf(picked) / step)] = picked;
  return kept;
}

export class Overlay {
  /** Of `points` that differ along the dimensions `varied`, and are alike in those `held`. */
  constructor(point, varied, { held, points }) {
    Object.assign(this, { point, varied, held, total: points.length });
    this.members = thinned(points.filter(hasDetails), point).map(detailsOf);
  }

  growth(statistic, cells, scale) {
    const parts = {
      x: CLOCK_AXIS,
      y: { label: statistic.label, scale },
      bands: BANDS,
      ...this.sharedPhases(),
    };
    return this.chart(outcomeLabel(statistic, cells), parts, (details) => [
      { source: 'simulation', mark: 'line', ...trajectoryOf(details, cells, statistic) },
    ]);
  }

  /** Its one chart, or none if there is nothing to draw. */
  survival(event, index) {
    if (!this.members.some((details) => hasCurve(details, index))) return [];
    const frame = survivalFrame(event, index, this.members);
    const { shades, notes = [] } = sweep.clock === 'time' ? this.sharedPhases() : {};
    const end = largest(this.members.map(({ events }) => events[index].x.at(-1)));
    const parts = { ...frame, shades, notes: [...frame.notes, ...notes] };
    return [
      this.chart(`Time to ${event.name}`, parts, (details) => survivalSeries(details, index, end)),
    ];
  }

  /** Phases are shaded if they fall and are named alike at every point. */
  sharedPhases() {
    const marks = this.members.map(phaseMarks);
    const look = ({ shades }) => JSON.stringify(shades.map(({ members, ...shade }) => shade));
    return marks.every((one) => look(one) === look(marks[0])) ? marks[0] : {};
  }

  chart(title, parts, seriesOf) {
    const { varied, held, members, point, total } = this;
    const [along] = varied.length === 1 ? varied : [];
    const named = (one, i) => ({
      group: along ? levelAt(along, one) : settingsAt(one, varied),
      value: along?.numbers ? coordinateAt(along, one) : null,
      ink: along?.numbers ? orderedInk(i, members.length) : distinctInk(i),
    });
    const numeric = varied.filter(({ kind }) => kind !== 'arm');
    return {
      ...parts,
      title: `${title}, for each ${along?.label ?? 'point'}`,
      subtitle: settingsAt(point, held),
      context: settingColumns(point, held),
      series: members.flatMap((details, i) =>
        seriesOf(details).map((one) => ({ ...named(details.point, i), ...one })),
      ),
      notes: [
        ...(parts.notes ?? []),
        ...(along ? meaningsOf(numeric, false) : []),
        ...(members.length < total ? [`${members.length} of ${total} points are drawn.`] : []),
      ],
      caption: meaningsOf(along && numeric.length ? held : [...varied, ...held]),
      ...hiddenCurves(`along.${along?.label}`),
    };
  }
}
