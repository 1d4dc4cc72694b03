// The points of a sweep. Here a point is its position in `sweep.ids`.

const sweep = readData('sweep');
const POINTS = [...sweep.ids.keys()];
const DIMENSIONS = sweep.dimensions.map((one) => (one.numbers ? { ...one, levels: shortLabels(one.numbers, 4) } : one));

const levelAt = (dimension, point) => dimension.levels[dimension.levelOf[point]];
const settingsAt = (point, dimensions = DIMENSIONS) => dimensions.map((one) => `${one.label} = ${levelAt(one, point)}`);
const describePoint = (point) => (DIMENSIONS.length ? settingsAt(point) : sweep.fixed).join(', ');
const hasDetails = (point) => document.getElementById(`point/${sweep.ids[point]}`) !== null;

/** The leading columns of a saved CSV. */
function pointColumns(point) {
  const value = (one) => one.numbers?.[one.levelOf[point]] ?? levelAt(one, point);
  return [['point', sweep.ids[point]], ...DIMENSIONS.map((one) => [one.label, value(one)])];
}

/** The candidate most like a point: a grid need not hold every combination. */
function nearest(point, candidates) {
  const distance = (other) =>
    DIMENSIONS.reduce((sum, { levelOf, levels }) => {
      const steps = Math.abs(levelOf[other] - levelOf[point]);
      return sum + (steps ? 0.01 + steps / levels.length : 0);
    }, 0);
  const distances = candidates.map(distance);
  return candidates[distances.indexOf(smallest(distances))];
}

/**
 * The dimensions to hold still while these vary. One that follows from the rest, as a mix rate
 * may, is let go, or the slice would shrink to a diagonal.
 */
function heldWhile(varied) {
  const tellApart = (dimensions) => new Set(POINTS.map((point) => dimensions.map((one) => one.levelOf[point]).join())).size === POINTS.length;
  let held = DIMENSIONS.filter((one) => !varied.includes(one));
  for (const dimension of [...held].reverse()) {
    const rest = held.filter((one) => one !== dimension);
    if (tellApart([...varied, ...rest])) held = rest;
  }
  return held;
}

/** The points that differ from this one only along these dimensions. */
function sliceThrough(point, varied) {
  const held = heldWhile(varied);
  return { held, points: POINTS.filter((other) => held.every(({ levelOf }) => levelOf[other] === levelOf[point])) };
}
