// The charts of one point. A `view` is { point, details }, with the details of PointResults.java.

const CLASSES = ['free', 'yellow', 'red', 'mix'];
const SUBPOPULATIONS = [...CLASSES, 'positive', 'all'];

/** The subpopulations that a statistic is recorded for. */
const recordedFor = (statistic) => SUBPOPULATIONS.filter((name) => document.getElementById(`last/${name}/${statistic}`));

/** Those drawn together: the classes, and their union where it is not a plain sum of them. */
function drawnFor(statistic) {
  const recorded = recordedFor(statistic);
  if (recorded.length === 1) return recorded;
  const union = { weighted_m1: 'all', weighted_m2: 'all', count: 'all', mean_copies: 'positive', var_copies: 'positive' }[statistic];
  return recorded.filter((name) => CLASSES.includes(name) || name === union);
}

const shifted = (value, by) => (value == null || by == null ? null : Number((value + by).toPrecision(10)));

function estimateSeries(name, mark, x, y, margins) {
  const bound = (sign) => y.map((value, i) => shifted(value, margins[i] == null ? null : sign * margins[i]));
  return { group: name, source: 'simulation', ink: name, mark, x, y, low: bound(-1), high: bound(1) };
}

const methodOf = (name) => sweep.methods[name] ?? { source: name, mark: 'dash_dot' };

function pointChart({ point }, title, rest) {
  return { title, name: `${title} point ${sweep.ids[point]}`, subtitle: describePoint(point), context: pointColumns(point), notes: [], ...rest };
}

function overGrowth(view, statistic, title, isLog, series, notes) {
  const x = { label: sweep.clockLabel, scale: sweep.clock === 'cells' ? 'log' : 'linear' };
  return pointChart(view, title, { x, y: { label: sweep.statistics[statistic], scale: isLog ? 'log' : 'linear' }, series, notes });
}

function growthChart(view, statistic, isLog) {
  const drawn = drawnFor(statistic).map((name) => [name, view.details.trajectories[`${name}/${statistic}`]]);
  const series = drawn.map(([name, { mean, margin }]) => estimateSeries(name, 'joined', sweep.at, mean, margin));
  const fewest = smallest(drawn.map(([, one]) => one.fewest ?? Infinity));
  const notes = fewest < sweep.realisations
    ? [`Each mean is over the realisations in which it is defined: as few as ${formatNumber(fewest)} of ${formatNumber(sweep.realisations)}.`]
    : [];
  return overGrowth(view, statistic, sweep.statistics[statistic], isLog, series, notes);
}

const hasTheory = (view, statistic) => drawnFor(statistic).some((name) => view.details.trajectories[`${name}/${statistic}`].theory);

function theoryChart(view, statistic, isLog) {
  const series = drawnFor(statistic).flatMap((name) => {
    const { pooled, pooledMargin, theory } = view.details.trajectories[`${name}/${statistic}`];
    if (!theory) return [];
    const predicted = ([method, { values, mse }]) => ({ group: name, ink: name, ...methodOf(method), x: sweep.at, y: values, mse });
    return [estimateSeries(name, 'dots', sweep.at, pooled, pooledMargin), ...Object.entries(theory).map(predicted)];
  });
  return overGrowth(view, statistic, `${sweep.statistics[statistic]} against theory`, isLog, series, []);
}

/** The snapshots that have a distribution of either kind, rising. */
function distributionSnapshots({ details }) {
  const keys = [...Object.keys(details.distributions), ...Object.keys(details.joints)];
  return [...new Set(keys.map((key) => parseInt(key, 10)))].sort((a, b) => a - b);
}

function distributionChart(view, snapshot, names, scales) {
  const notes = [];
  const series = names.flatMap((name) => {
    const { simulation, ...theory } = view.details.distributions[`${snapshot}/${name}`] ?? {};
    if (!simulation) return [];
    if (simulation.width > 1) notes.push(`${name}: means over bins of ${simulation.width} copy numbers.`);
    // Theory is drawn as far as the simulation has seen.
    const [last, rarest] = [simulation.x.at(-1), smallest(simulation.y)];
    const predicted = ([method, { x, y }]) => {
      const seen = (_, i) => x[i] <= last && y[i] >= rarest / 2;
      return { group: name, ink: name, ...methodOf(method), x: x.filter(seen), y: y.filter(seen) };
    };
    const simulated = { group: name, source: 'simulation', ink: name, mark: 'dots', x: simulation.x, y: simulation.y };
    return [simulated, ...Object.entries(theory).map(predicted)];
  });
  if (scales.x === 'log' && names.includes('all')) notes.push('Cells with no copies have no place on a logarithmic axis.');
  return pointChart(view, `Copy numbers at ${sweep.snapshotNames[snapshot]}`, {
    x: { label: 'Copies in a cell (yellow + red)', scale: scales.x, whole: true },
    y: { label: 'Frequency in the subpopulation', scale: scales.y },
    series,
    notes,
  });
}

function jointChart(view, snapshot, isLog) {
  const { widths, x, y, values } = view.details.joints[snapshot];
  const range = (bin, width) => [bin && (bin - 1) * width + 1, bin * width];
  const text = (bin, width) => [...new Set(range(bin, width))].join('–');
  const [firstX, firstY] = [smallest(x), smallest(y)];
  const axis = (label, bins, width) => {
    const first = smallest(bins);
    return { label, levels: Array.from({ length: largest(bins) - first + 1 }, (_, i) => text(first + i, width)) };
  };
  const context = pointColumns(view.point);
  return pointChart(view, `Yellow and red copies at ${sweep.snapshotNames[snapshot]}`, {
    x: axis('Yellow copies', x, widths[0]),
    y: axis('Red copies', y, widths[1]),
    cells: values.map((value, i) => ({ x: x[i] - firstX, y: y[i] - firstY, value })),
    ink: 'all',
    isLog,
    notes: [`Colour: fraction of all cells${largest(widths) > 1 ? `, in bins of ${widths[0]} yellow by ${widths[1]} red copies` : ''}. Blank: none seen.`],
    describe: (cell) => [`${text(cell.x + firstX, widths[0])} yellow, ${text(cell.y + firstY, widths[1])} red`, `Fraction of cells: ${formatNumber(cell.value)}`],
    rows: () => [
      [...context.map(([name]) => name), 'yellow_from', 'yellow_to', 'red_from', 'red_to', 'frequency'],
      ...values.map((value, i) => [...context.map(([, setting]) => setting), ...range(x[i], widths[0]), ...range(y[i], widths[1]), value]),
    ],
  });
}
