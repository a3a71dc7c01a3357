import { memoize } from '../../../../geometry/memoize.js';
import type { Region } from '../../../../geometry/region.js';
import { between, type Random, shuffled } from '../../../kernels/sampling.js';

/** A boundary's middle, its length, and the place at each share of the way around it. */
interface Rim {
  x: number;
  y: number;
  length: number;
  at(share: number): [number, number];
}

/** Centers on shrinking copies of a convex boundary, the pattern that the best coverings of round domains follow. */
export function ringStart(region: Region, count: number, random: Random): Float64Array {
  const rim = rimOf(region);
  const spacing = Math.sqrt(region.area / count / (Math.sqrt(3) / 2));
  const depth = (2 * region.area) / rim.length;
  const places: number[][] = [];
  for (let inset = 0.45 * spacing; places.length < count; inset += 0.87 * spacing) {
    const size = Math.max(1 - inset / depth, 0.1);
    const fitting = Math.round(((size * rim.length) / spacing) * between(0.9, 1.15, random));
    const onRing = Math.max(1, Math.min(fitting, count - places.length));
    const phase = random();
    for (let place = 0; place < onRing; place++) {
      const [x, y] = rim.at((place + phase) / onRing);
      places.push([rim.x + size * (x - rim.x), rim.y + size * (y - rim.y)]);
    }
  }
  return Float64Array.from(shuffled(places, random).flat());
}

const rimOf = memoize(({ disc, edges }: Region): Rim => {
  if (disc) {
    const { x, y, radius } = disc;
    const at = (share: number): [number, number] => [
      x + radius * Math.cos(2 * Math.PI * share),
      y + radius * Math.sin(2 * Math.PI * share),
    ];
    return { x, y, length: 2 * Math.PI * radius, at };
  }
  const starts: number[] = [];
  let [length, sumX, sumY] = [0, 0, 0];
  for (let edge = 0; edge < edges.length; edge += 4) {
    const [ax, ay, bx, by] = edges.subarray(edge, edge + 4);
    const side = Math.hypot(bx - ax, by - ay);
    starts.push(length);
    length += side;
    sumX += (side * (ax + bx)) / 2;
    sumY += (side * (ay + by)) / 2;
  }
  const at = (share: number): [number, number] => {
    const edge = starts.findLastIndex((start) => start <= share * length);
    const [ax, ay, bx, by] = edges.subarray(4 * edge, 4 * edge + 4);
    const along = (share * length - starts[edge]) / Math.hypot(bx - ax, by - ay);
    return [ax + along * (bx - ax), ay + along * (by - ay)];
  };
  return { x: sumX / length, y: sumY / length, length, at };
});
