import { geometryOf } from '../../src/geometry/shapes/geometry-of.js';

/** By plain distances at random points, with five standard errors. */
export function sampledVolume({ domain: { shape }, parameters: { k, zones } }, balls, random, count) {
  const { low, high } = geometryOf(shape).box();
  const boxed = low.reduce((product, from, axis) => product * (high[axis] - from), 1);
  let hits = 0;
  for (let drawn = 0; drawn < count; drawn++) {
    const point = low.map((from, axis) => from + random() * (high[axis] - from));
    const holds = ({ center, radius }) =>
      center.reduce((sum, at, axis) => sum + (at - point[axis]) ** 2, 0) <= radius ** 2;
    const depth = balls.filter(holds).length;
    if (depth < k || !geometryOf(shape).contains(point)) continue;
    if (zones.every((zone) => zone.k <= depth || !geometryOf(zone.shape).contains(point))) hits++;
  }
  return {
    volume: (boxed * hits) / count,
    error: (5 * boxed * Math.sqrt((hits + 2) * (1 - hits / count) + 2)) / count,
  };
}
