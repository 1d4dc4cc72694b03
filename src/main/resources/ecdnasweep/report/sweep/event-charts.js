// Survival curves: the share of realisations in which an event has not yet happened.

import { sweep } from './data.js';
import { phaseMarks } from './phases.js';
import { pointChart } from './point-charts.js';

/** The axes, and what the event is. */
export function survivalFrame({ meaning }) {
  return {
    x: { label: sweep.timeLabel, scale: 'linear', tight: true },
    y: { label: 'Share of realisations without it', scale: 'linear', range: [0, 1] },
    notes: [meaning],
  };
}

export const survivalCurve = (details, index) => ({
  source: 'simulation',
  mark: 'stairs',
  ...details.events[index],
});

export function survivalChart(details, event, index) {
  return pointChart(details, `event.${event.name}`, `Time to ${event.name}`, {
    ...survivalFrame(event),
    ...(sweep.clock === 'time' ? phaseMarks(details) : {}),
    series: [{ group: `no ${event.name} yet`, ink: 'first', ...survivalCurve(details, index) }],
  });
}
