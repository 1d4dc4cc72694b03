// Survival curves: the share of realisations in which an event has not yet happened.

import { sweep } from './data.js';
import { phaseMarks } from './phases.js';
import { pointChart } from './point-charts.js';

const STOPPED_NOTE =
  'Nothing is known of a realisation after its stop, so from the first stop on, the share lies between the dotted lines.';

/** Where no realisation had the event or was watched for any time, there is nothing to draw. */
export const hasCurve = (details, index) => details.events[index].x.at(-1) > 0;

const isBounded = ({ least, most }) => least.some((value, i) => value < most[i]);

/** The axes, and what the event is. */
export function survivalFrame({ meaning }, index, members) {
  const bounded = members.some(({ events }) => isBounded(events[index]));
  return {
    x: { label: sweep.timeLabel, scale: 'linear', tight: true },
    y: { label: 'Share of realisations without it', scale: 'linear', range: [0, 1] },
    notes: [meaning, ...(bounded ? [STOPPED_NOTE] : [])],
    bands:
      'Bands are 95% intervals of the share, over all that the stopped realisations may have done.',
  };
}

/** One curve with its band, up to `end`. Where stops hide its course, its two bounds take over. */
export function survivalSeries(details, index, end = 0) {
  const own = details.events[index];
  const extended = (values, last = values.at(-1)) =>
    end > own.x.at(-1) ? [...values, last] : values;
  const [x, least, most] = [extended(own.x, end), extended(own.least), extended(own.most)];
  const isKnown = (i) => least[i] === most[i];
  const curve = {
    source: 'simulation',
    mark: 'stairs',
    x,
    low: extended(own.low),
    high: extended(own.high),
  };
  if (!isBounded(own)) return [{ ...curve, y: most }];
  const bound = (source, y) => ({ source, mark: 'dotted_stairs', x, y });
  return [
    { ...curve, y: most.map((value, i) => (isKnown(i) ? value : null)) },
    bound('at most', most),
    bound('at least', least),
  ];
}

export function survivalChart(details, event, index) {
  const frame = survivalFrame(event, index, [details]);
  const { shades, notes = [] } = sweep.clock === 'time' ? phaseMarks(details) : {};
  return pointChart(details, `event.${event.name}`, `Time to ${event.name}`, {
    ...frame,
    shades,
    notes: [...frame.notes, ...notes],
    series: survivalSeries(details, index).map((one) => ({
      group: `no ${event.name} yet`,
      ink: 'first',
      ...one,
    })),
  });
}
