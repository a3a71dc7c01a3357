import { insist } from '../../core/fault.js';
import { squared as squaredApart, type Place } from '../../core/space.js';

/** Stored claims depend on it: it may only ever rise. */
const MOST_TESTS = 2e10;

/**
 * Finds the places within a chord of a place; those beyond `sure` only if they pass `holds`. It runs through a slab of
 * them, sorted along their broadest axis, which beats a tree where each search finds thousands.
 */
export function sweepOf(count: number, placeOf: (item: number) => Place) {
  const values = { x: new Float64Array(count), y: new Float64Array(count), z: new Float64Array(count) };
  for (let item = 0; item < count; item++)
    ({ x: values.x[item], y: values.y[item], z: values.z[item] } = placeOf(item));
  const spread = (list: Float64Array): number =>
    list.reduce((most, value) => Math.max(most, Math.abs(value - list[0])), 0);
  const spreads = { x: 2 * spread(values.x), y: spread(values.y), z: spread(values.z) };
  const axis = (['x', 'y', 'z'] as const).reduce((a, b) => (spreads[b] > spreads[a] ? b : a));
  const along = values[axis];
  const order = Int32Array.from(Array.from(along.keys()).sort((a, b) => along[a] - along[b]));
  const [keys, xs, ys, zs] = [along, values.x, values.y, values.z].map((list) => list.map((_, at) => list[order[at]]));
  function firstFrom(key: number): number {
    let [low, high] = [0, count];
    while (low < high) {
      if (keys[(low + high) >> 1] < key) low = ((low + high) >> 1) + 1;
      else high = (low + high) >> 1;
    }
    return low;
  }
  const rests = count > 0 && placeOf(0).rest && Array.from(order, (item) => placeOf(item).rest!);
  const found = new Int32Array(count);
  let tests = 0;
  return (from: Place, within: number, sure = within, holds: (item: number) => boolean = () => true): Int32Array => {
    const { x, y, z } = from;
    const [start, end] = [firstFrom(from[axis] - 1.001 * within), firstFrom(from[axis] + 1.001 * within)];
    insist((tests += end - start) <= MOST_TESTS, 'The circles are too many to check.', 'UNDECIDED');
    let length = 0;
    for (let at = start; at < end; at++) {
      let squared = (xs[at] - x) * (xs[at] - x) + (ys[at] - y) * (ys[at] - y) + (zs[at] - z) * (zs[at] - z);
      if (rests) squared += squaredApart(rests[at], from.rest!);
      if (squared <= within * within && (squared <= sure * sure || holds(order[at]))) found[length++] = order[at];
    }
    return found.slice(0, length);
  };
}
