import Flatbush from 'flatbush';
import type { Chart } from '../../geometry/chart.js';
import { toSphere } from '../../geometry/conformal-sphere.js';
import { EQUATORIAL_RADIUS, geodesicDistance } from '../../geometry/ellipsoid.js';
import { angleBetween } from '../../geometry/enclosing-cap.js';
import { WORLD_MAP } from '../../geometry/map-chart.js';
import type { Lines, Point, Points } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { pointAt } from '../../geometry/shapes/points.js';
import { TOLERANCE, type Problem } from '../../problem/problem.js';
import type { Demand } from './scene.js';

/** In degrees. On the globe an edge is straight in them, and bends in the chart. */
const LONGEST_EDGE = 0.25;

export function flattenLines({ lines }: Lines, chart: Chart): Float64Array[] {
  return lines.map((line) => {
    const flat = [...chart.toPlane([line[0], line[1]])];
    for (let at = 2; at < line.length; at += 2) {
      const [east, north] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]];
      const pieces = chart.uniform ? 1 : Math.ceil(Math.hypot(east, north) / LONGEST_EDGE);
      for (let left = pieces - 1; left >= 0; left--)
        flat.push(...chart.toPlane([line[at] - (left / pieces) * east, line[at + 1] - (left / pieces) * north]));
    }
    return Float64Array.from(flat);
  });
}

/** Points in space are seen from above, and judged where they are. */
export function flattenPoints(points: Points, { parameters }: Problem, chart: Chart): Demand {
  const count = points.weights.length;
  const spots = new Float64Array(2 * count);
  const needs = new Uint16Array(count).fill(parameters.k);
  const index = new Flatbush(count);
  for (let i = 0; i < count; i++) {
    const [x, y] = chart.toPlane(pointAt(points, i));
    [spots[2 * i], spots[2 * i + 1]] = [x, y];
    index.add(x, y);
  }
  index.finish();
  for (const zone of parameters.zones) {
    const area = 'shape' in zone ? geometryOf(zone.shape) : null;
    const [x, y] = 'point' in zone ? chart.toPlane(zone.point) : [0, 0];
    for (const i of area ? needs.keys() : index.search(x, y, x, y)) {
      const point = pointAt(points, i);
      if ('point' in zone ? distance(point, zone.point) === 0 : area!.contains(point))
        needs[i] = Math.max(needs[i], zone.k);
    }
  }
  const heaviest = points.weights.reduce((most, weight) => Math.max(most, weight), 0);
  return {
    spots,
    weights: points.weights.map((weight) => weight / heaviest),
    coveredBy(circles) {
      const depths = new Uint32Array(count);
      for (const { center, radius } of [...circles, ...parameters.existing]) {
        const reach = radius * (1 + TOLERANCE);
        if (chart === WORLD_MAP) {
          const { y, radius: flat } = chart.outerCircle(...chart.toPlane(center), 1.01 * reach);
          for (const i of index.search(-Infinity, y - 1.01 * flat, Infinity, y + 1.01 * flat))
            if (isWithin(reach, center, pointAt(points, i))) depths[i]++;
          continue;
        }
        const { x, y, radius: flat } = chart.outerCircle(...chart.toPlane(center), reach);
        for (const i of index.search(x - flat, y - flat, x + flat, y + flat)) {
          const isUnder = (spots[2 * i] - x) ** 2 + (spots[2 * i + 1] - y) ** 2 <= flat * flat;
          if (isUnder && (points.dimension === 2 || distance(pointAt(points, i), center) <= reach)) depths[i]++;
        }
      }
      return Uint8Array.from(depths, (depth, i) => Number(depth >= needs[i]));
    },
  };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

/** On the globe. The sphere decides all but the points near the rim. */
function isWithin(reach: number, center: Point, point: Point): boolean {
  const roughly = EQUATORIAL_RADIUS * angleBetween(toSphere(center), toSphere(point));
  return Math.abs(roughly - reach) > 0.01 * reach ? roughly < reach : geodesicDistance(center, point) <= reach;
}
