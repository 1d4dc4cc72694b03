// The top of the page: the job's finding and the chart that shows it. `leadOf` gives { finding, tone,
// charts }, or null where the map is that chart and the finding follows its menus.

import { formatPercent } from '../page/numbers.js';
import {
  detailsOf,
  hasDetails,
  lastEstimates,
  POINTS,
  STOP,
  statisticNamed,
  sweep,
} from './data.js';
import { sensitivityChart } from './design-charts.js';
import { hasCurve, survivalChart } from './event-charts.js';
import { DIMENSIONS, SAMPLED, settingsAt } from './grid.js';
import { phraseOf, USUAL } from './outcomes.js';
import { MOST_CURVES, Overlay } from './overlay-charts.js';
import { growthChart, typeCopiesChart } from './point-charts.js';
import {
  classSentence,
  eventSentence,
  lossSentence,
  rangeSentence,
  sensitivitySentence,
} from './story.js';

const scaleOf = ({ name }) => (['count', 'grown'].includes(name) ? 'log' : 'linear');

function ofOnePoint() {
  const details = detailsOf(0);
  const shown = sweep.events.findIndex((_, index) => hasCurve(details, index));
  if (shown >= 0) {
    const event = sweep.events[shown];
    return { finding: eventSentence(event, 0), charts: [survivalChart(details, event, shown)] };
  }
  if (lastEstimates('all', 'reached').y[0] < 0.5) {
    const charts = [growthChart(details, statisticNamed('reached'), 'linear')];
    return { finding: lossSentence(0), tone: 'doubtful', charts };
  }
  // Where hardly a cell is of another class, the copies are what changes.
  const isUniform = sweep.types.length === 1 && lastEstimates('free', 'fraction').y[0] < 0.01;
  const chart = isUniform
    ? typeCopiesChart(details, 'linear')
    : growthChart(details, statisticNamed('fraction'), 'linear');
  return { finding: classSentence(0), charts: [chart] };
}

/** The best few points over time, each with the chance that it is best. */
function ofRanking(rank) {
  const { y: chances, low, high } = USUAL.outcome.values();
  const cells = sweep.events.find(({ name }) => name === rank.event)?.cells ?? rank.subpopulation;
  const byChance = [...POINTS].sort((a, b) => chances[b] - chances[a]);
  const [best, next] = byChance;
  const told = (point) => `${settingsAt(point)} (${formatPercent(chances[point], 2)})`;
  const isClear = low[best] > high[next];
  const points = byChance.slice(0, MOST_CURVES).sort((a, b) => a - b);
  const statistic = statisticNamed(rank.event ? 'count' : rank.statistic);
  const goal = rank.event
    ? `the ${rank.highest ? 'latest' : 'earliest'} ${rank.event}`
    : `${phraseOf(statistic, cells).replace('the', rank.highest ? 'the highest' : 'the lowest')} at ${STOP}`;
  const overlay = new Overlay(best, DIMENSIONS, { held: [], points });
  const fan = overlay.growth(statistic, cells, scaleOf(statistic));
  const withChance = (one, i) => ({
    ...one,
    value: one.value ?? one.group,
    group: `${one.group}: best in ${formatPercent(chances[overlay.members[i].point], 2)}`,
  });
  const notes = [
    ...fan.notes,
    fan.bands,
    ...(points.length < POINTS.length
      ? [`The ${points.length} likeliest of ${POINTS.length} points.`]
      : []),
  ];
  return {
    finding: isClear
      ? `Most likely to give ${goal} is ${settingsAt(best)}, with a chance of ${formatPercent(chances[best], 2)}; next is ${told(next)}.`
      : `None is clearly the most likely to give ${goal}: ${told(best)} and ${told(next)} are too close to tell apart.`,
    tone: isClear ? 'plain' : 'doubtful',
    charts: [{ ...fan, series: fan.series.map(withChance), notes, bands: '' }],
  };
}

/** All points in one chart. */
function ofFewPoints(point) {
  const { outcome, cells } = USUAL;
  const overlay = new Overlay(point, DIMENSIONS, { held: [], points: POINTS });
  const overTime = outcome.statistic && sweep.at.length > 1;
  const charts = overTime
    ? [overlay.growth(outcome.statistic, cells, scaleOf(outcome))]
    : outcome.event
      ? overlay.survival(outcome.event, sweep.events.indexOf(outcome.event))
      : [];
  const notes = (chart) =>
    sweep.isPrediction && overTime ? [...chart.notes, chart.bands] : chart.notes;
  return charts.length
    ? {
        finding: rangeSentence(USUAL),
        charts: charts.map((chart) => ({ ...chart, notes: notes(chart) })),
      }
    : null;
}

export function leadOf(point) {
  if (POINTS.length === 1) return ofOnePoint();
  if (sweep.rank) return ofRanking(sweep.rank);
  const selection = { point, ...USUAL };
  if (sensitivitySentence(selection))
    return { finding: sensitivitySentence(selection), charts: [sensitivityChart(selection)] };
  const isFew = POINTS.length <= MOST_CURVES && !SAMPLED.length && POINTS.every(hasDetails);
  return isFew ? ofFewPoints(point) : null;
}
