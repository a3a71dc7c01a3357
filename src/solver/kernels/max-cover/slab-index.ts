import { restSquared, type Place } from '../loads/metric.js';
import { broadestAxes } from '../loads/place-index.js';

/** Finds the places within a chord of a place. Those beyond `sure` must also pass `holds`. */
export type SlabSearch = (from: Place, within: number, sure?: number, holds?: (item: number) => boolean) => Int32Array;

/** Where each search finds thousands, running through a slab of sorted places is several times quicker than a tree. */
export function indexSlabs(places: Place[]): SlabSearch {
  const [axis] =
    places.length > 0 ? broadestAxes(places.filter((_, at) => at % 97 === 0 || at < 97)) : (['x'] as const);
  const keys = new Float64Array(places.length).map((_, item) => places[item][axis]);
  const order = Int32Array.from([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
  keys.sort();
  const packed = new Float64Array(3 * places.length);
  order.forEach((item, at) => ({ x: packed[3 * at], y: packed[3 * at + 1], z: packed[3 * at + 2] } = places[item]));
  const found = new Int32Array(places.length);
  return (from, within, sure = within, holds = () => true) => {
    const { x, y, z, rest } = from;
    const [low, high] = [from[axis] - 1.001 * within, from[axis] + 1.001 * within];
    let [at, length] = [0, 0];
    for (let stride = 2 ** 24; stride >= 1; stride /= 2)
      if (at + stride <= keys.length && keys[at + stride - 1] < low) at += stride;
    for (at |= 0; at < keys.length && keys[at] < high; at++) {
      const dx = packed[3 * at] - x;
      const dy = packed[3 * at + 1] - y;
      const dz = packed[3 * at + 2] - z;
      const squared = dx * dx + dy * dy + dz * dz + (rest ? restSquared(from, places[order[at]]) : 0);
      if (squared <= within * within && (squared <= sure * sure || holds(order[at]))) found[length++] = order[at];
    }
    return found.slice(0, length);
  };
}
