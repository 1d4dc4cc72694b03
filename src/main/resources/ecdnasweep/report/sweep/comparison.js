// The two parts of the page that compare points: the map, and the section across the sweep.

import { cellsOption, drawnFor, statisticNamed, sweep } from './data.js';
import { scatterChart, sensitivityChart, sensitivityOf } from './design-charts.js';
import { LISTED, SAMPLED, sliceThrough } from './grid.js';
import { heatMap, profileChart } from './map-charts.js';
import { LARGEST_CLASS, OUTCOMES, USUAL, USUAL_CELLS } from './outcomes.js';
import { Overlay } from './overlay-charts.js';

const IS_PLANE = !SAMPLED.length && LISTED.length > 1;

/** The two with the most values, in the job's order. */
const USUAL_AXES = LISTED.filter(
  (one) => [...LISTED].sort((a, b) => b.levels.length - a.levels.length).indexOf(one) < 2,
);

/** Gives the map, and the `selection` that the other charts across points follow. */
export function sweepMap(point, pick, menus) {
  const outcome = menus.addItem(
    'mapStatistic',
    'Statistic',
    OUTCOMES.filter((one) => IS_PLANE || one !== LARGEST_CLASS),
    USUAL.outcome,
  );
  const cells = menus.add(
    'mapCells',
    'Cells',
    outcome.subpopulations.map(cellsOption),
    USUAL_CELLS,
  );
  const selection = { point, outcome, cells, pick };
  if (SAMPLED.length)
    return {
      selection,
      chart: scatterChart(selection, menus.addItem('across', 'Across', SAMPLED)),
    };
  const across = menus.addItem('across', 'Across', LISTED, USUAL_AXES[0]);
  if (!IS_PLANE) return { selection, chart: profileChart(selection, across) };
  const up = menus.addItem(
    'up',
    'Up',
    LISTED.filter((one) => one !== across),
    USUAL_AXES.findLast((one) => one !== across),
  );
  return { selection, chart: heatMap(selection, across, up) };
}

function designCharts(selection) {
  return [
    ...(sensitivityOf(selection).length ? [sensitivityChart(selection)] : []),
    ...SAMPLED.map((along) => scatterChart(selection, along)),
  ];
}

/** The population's size where that is no axis, and the map's statistic where that has a curve. */
function growthOverlays(overlay, { outcome, cells }, menus) {
  const [statistic, ofCells] = outcome.statistic
    ? [outcome.statistic, cells]
    : [statisticNamed('fraction'), outcome.subpopulations.length > 1 ? cells : USUAL_CELLS];
  const isCount = statistic.name === 'count';
  const addsSize = sweep.clock === 'time' && !sweep.sample && !(isCount && ofCells === 'all');
  const scale = menus.addScale('overlayScale', statistic.label, isCount ? 'log' : 'linear');
  return [
    ...(addsSize ? [overlay.growth(statisticNamed('count'), 'all', 'log')] : []),
    overlay.growth(statistic, ofCells, scale),
  ];
}

function gridCharts(selection, menus) {
  const along = menus.addItem('along', 'Compare along', LISTED, USUAL_AXES[0]);
  const overlay = new Overlay(selection.point, [along], sliceThrough(selection.point, [along]));
  if (overlay.total < 2) return [];
  const profile = [
    ...(IS_PLANE ? [profileChart(selection, along)] : []),
    ...(drawnFor(selection.outcome).length > 1 ? [profileChart(selection, along, true)] : []),
  ];
  if (overlay.members.length < 2) return profile;
  return [
    ...sweep.events.flatMap((event, index) => overlay.survival(event, index)),
    ...(sweep.at.length > 1 ? growthOverlays(overlay, selection, menus) : []),
    ...profile,
  ];
}

export function acrossSweep(selection, menus) {
  const hint = SAMPLED.length
    ? 'Each dot is a point, and the other parameters vary among the dots. The trend is the mean of each group of neighbouring dots.'
    : 'Each chart holds the points that are like the picked one in all but what it compares.';
  const charts = [
    ...(SAMPLED.length ? designCharts(selection) : []),
    ...(LISTED.length ? gridCharts(selection, menus) : []),
  ];
  return {
    hint: charts.length
      ? `${hint} The statistic and the cells are those of the map.`
      : 'No other point differs from the picked one in this alone.',
    charts,
  };
}
