import type Flatbush from 'flatbush';
import { chartFor } from '../../geometry/chart-for.js';
import type { Chart, FlatCircle } from '../../geometry/chart.js';
import type { Region } from '../../geometry/region.js';
import type { FlatShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { Kind, Problem } from '../../problem/problem.js';
import type { Circle } from '../../problem/result.js';
import { emptyDiscs, indexDiscs } from './deficit/neighbours.js';
import type { Layout } from './layout.js';
import { zoneShape } from './zone-shape.js';

export interface AreaDemand {
  region: Region;
  k: number;
}

export interface PointDemand {
  x: number;
  y: number;
  k: number;
}

/** A flat problem in the working plane. Plain fields, so that `{ ...scene, areas }` is a variant of it. */
export interface Scene {
  chart: Chart;
  domain: Region;
  /** Radii are in the user's units. */
  kinds: Kind[];
  /** The domain, then the zones that have an area. */
  areas: AreaDemand[];
  points: PointDemand[];
  /** Circles in the working plane that are already there and may meet a box. */
  existingNear(minX: number, minY: number, maxX: number, maxY: number): FlatCircle[];
  /** In the user's units, by the two kinds. */
  separation: number[][] | null;
  /** Whether centers must lie in the domain. */
  confined: boolean;
  forbidden: Region[];
  /** How far a true boundary may lie from its rings. Radii are shortened by this much. */
  slack: number;
}

/** For a problem in the plane or on the globe. */
export function sceneOf({ domain, parameters }: Problem): Scene {
  const chart = chartFor(domain.space, domain.shape as FlatShape);
  const region = geometryOf(domain.shape as FlatShape).region(chart);
  const areas = [{ region, k: parameters.k }];
  const points: PointDemand[] = [];
  for (const zone of parameters.zones) {
    if ('shape' in zone) {
      const shape = zoneShape(zone.shape as FlatShape, domain.shape as FlatShape);
      if (shape) areas.push({ region: geometryOf(shape).region(chart), k: zone.k });
    } else {
      const [x, y] = chart.toPlane(zone.point);
      points.push({ x, y, k: zone.k });
    }
  }
  const existing = parameters.existing
    .map(({ center, radius }) => chart.innerCircle(...chart.toPlane(center), radius))
    .filter(({ x, y, radius }) => Number.isFinite(x + y + radius) && radius > 0);
  const index = indexCircles(existing);
  return {
    chart,
    domain: region,
    kinds: parameters.kinds,
    areas,
    points,
    existingNear: (...box) => index?.search(...box).map((circle) => existing[circle]) ?? [],
    separation: parameters.separation,
    confined: parameters.centers === 'DOMAIN',
    forbidden: parameters.forbidden.map((shape) => geometryOf(shape as FlatShape).region(chart)),
    slack: Math.max(...areas.map((area) => area.region.slack)),
  };
}

function indexCircles(circles: FlatCircle[]): Flatbush | null {
  if (circles.length === 0) return null;
  const discs = emptyDiscs(circles.length);
  circles.forEach(({ x, y, radius }, i) => {
    discs.xs[i] = x;
    discs.ys[i] = y;
    discs.radii[i] = radius;
  });
  return indexDiscs(discs, circles.length);
}

/** The existing circles that may meet the domain. */
export function existingIn({ existingNear, domain: { box } }: Scene): FlatCircle[] {
  return existingNear(box.low[0], box.low[1], box.high[0], box.high[1]);
}

/** A kind's radius in working units at the middle of the domain. */
export function typicalRadius({ chart, kinds, domain: { box } }: Scene, kind: number): number {
  return kinds[kind].radius * chart.scaleAt((box.low[0] + box.high[0]) / 2, (box.low[1] + box.high[1]) / 2);
}

/** In the user's coordinates. */
export function circlesOf({ chart, kinds }: Scene, layout: Layout): Circle[] {
  return layout.kinds.map((kind, i) => ({
    center: chart.fromPlane(layout.centers[2 * i], layout.centers[2 * i + 1]),
    radius: kinds[kind].radius,
  }));
}

export function layoutOf({ chart, kinds }: Scene, circles: Circle[]): Layout {
  return {
    kinds: circles.map((circle) => kinds.findIndex((kind) => kind.radius === circle.radius)),
    centers: Float64Array.from(circles.flatMap((circle) => chart.toPlane(circle.center))),
  };
}
