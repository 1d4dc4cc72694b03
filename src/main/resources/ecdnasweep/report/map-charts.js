// Charts across the points of a sweep, at its last snapshot.

const POSITIVE_CLASSES = ['yellow', 'red', 'mix'];
const STOP = sweep.snapshotNames.at(-1);

/** Two views of the positive cells that are not in the tables, then those that are. */
const MAP_STATISTICS = { share: 'Share of positive cells', largest: 'Largest positive class', ...sweep.statistics };

function mappedFor(statistic) {
  if (statistic === 'largest') return ['positive'];
  return statistic === 'share' ? POSITIVE_CLASSES : recordedFor(statistic);
}

/** The mean and the margin of its 95% interval, for every point. */
function lastValues(name, statistic) {
  if (statistic !== 'share') return readData(`last/${name}/${statistic}`);
  const [part, whole] = [name, 'positive'].map((one) => readData(`last/${one}/count`).mean);
  return { mean: part.map((count, i) => (whole[i] ? Number((count / whole[i]).toPrecision(6)) : null)), margin: [] };
}

function largestClasses() {
  const counts = POSITIVE_CLASSES.map((name) => readData(`last/${name}/count`).mean);
  const winner = (here) => (largest(here) > 0 ? here.indexOf(largest(here)) : null);
  return { mean: POINTS.map((point) => winner(counts.map((count) => count[point]))), margin: [] };
}

const heldText = (point, held) => settingsAt(point, held).join(', ');

function heatMap(point, across, up, name, statistic, pick) {
  const { held, points } = sliceThrough(point, [across, up]);
  const isClass = statistic === 'largest';
  const { mean, margin } = isClass ? largestClasses() : lastValues(name, statistic);
  const label = isClass ? MAP_STATISTICS.largest : `${MAP_STATISTICS[statistic]}: ${name}`;
  const cells = points.map((one) => ({ x: across.levelOf[one], y: up.levelOf[one], value: mean[one], point: one }));
  const estimate = (one) => [mean[one], shifted(mean[one], margin[one] == null ? null : -margin[one]), shifted(mean[one], margin[one])];
  const values = (one) => (isClass ? [POSITIVE_CLASSES[mean[one]]] : estimate(one));
  const axis = (dimension) => ({ label: dimension.label, levels: dimension.numbers ? shortLabels(dimension.numbers) : dimension.levels });
  const hasGaps = cells.filter((cell) => cell.value != null).length < across.levels.length * up.levels.length;
  return {
    title: `${label}, at ${STOP}`,
    subtitle: heldText(point, held),
    notes: [`Outlined: the picked point.${hasGaps ? ' Blank: no such point, or the value is undefined.' : ''}`],
    x: axis(across),
    y: axis(up),
    cells,
    ink: name,
    classes: isClass ? POSITIVE_CLASSES : null,
    marked: cells.find((cell) => cell.point === point),
    pick: (cell) => pick(cell.point),
    describe: (cell) => [
      `Point ${sweep.ids[cell.point]}: ${describePoint(cell.point)}`,
      `${label}${isClass ? `: ${values(cell.point)}` : `, ${formatEstimate(...estimate(cell.point))}`}`,
    ],
    rows: () => [
      [...pointColumns(point).map(([column]) => column), label, ...(isClass ? [] : ['low', 'high'])],
      ...points.map((one) => [...pointColumns(one).map(([, value]) => value), ...values(one)]),
    ],
  };
}

/** A statistic along one dimension, through the picked point. */
function profileChart(point, along, name, chosen) {
  const statistic = chosen === 'largest' ? 'share' : chosen;
  const { held, points } = sliceThrough(point, [along]);
  points.sort((a, b) => along.levelOf[a] - along.levelOf[b]);
  const x = points.map((one) => along.numbers?.[along.levelOf[one]] ?? along.levelOf[one]);
  const names = statistic === 'share' ? POSITIVE_CLASSES : [...new Set([...drawnFor(statistic), name])];
  const series = names.map((one) => {
    const { mean, margin } = lastValues(one, statistic);
    return estimateSeries(one, 'joined', x, points.map((i) => mean[i]), points.map((i) => margin[i]));
  });
  const spansDecades = along.numbers?.[0] > 0 && along.numbers.at(-1) >= 100 * along.numbers[0];
  return {
    title: `${MAP_STATISTICS[statistic]} along ${along.label}, at ${STOP}`,
    subtitle: heldText(point, held),
    context: pointColumns(point).slice(1).filter((_, i) => held.includes(DIMENSIONS[i])),
    notes: [],
    x: along.numbers ? { label: along.label, scale: spansDecades ? 'log' : 'linear' } : { label: along.label, scale: 'levels', levels: along.levels },
    y: { label: MAP_STATISTICS[statistic], scale: 'linear' },
    series,
  };
}
