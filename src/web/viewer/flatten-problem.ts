import { boxOf } from '../../geometry/bounds.js';
import { chartFor } from '../../geometry/chart-for.js';
import type { Chart } from '../../geometry/chart.js';
import type { FlatShape, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf, isSolid } from '../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../problem/problem.js';
import type { Region, Extent, FlatProblem } from './scene.js';
import { acrossAxes, sectionOf, type Slice } from './slice-solid.js';

/** Points are drawn on a slice when they lie within this share of the solid's extent from it. */
const SLICE_THICKNESS = 0.06;

interface Projection extends Pick<FlatProblem, 'frame' | 'place' | 'locate' | 'chart'> {
  regionOf(shape: Shape): Region;
}

/** The plane through the middle of a solid, across the given axis. */
export function middleSlice(shape: Shape, axis = 2): Slice {
  const { low, high } = boxOf(shape);
  return { axis, at: (low[axis] + high[axis]) / 2 };
}

/** Lays a problem flat: the plane as it is, the globe through its chart, a solid as one slice. */
export function flattenProblem({ domain, parameters }: Problem, slice?: Slice): FlatProblem {
  const { regionOf, ...projection } = isSolid(domain.shape)
    ? sliceProjection(domain.shape, slice ?? middleSlice(domain.shape))
    : chartProjection(domain.shape, chartFor(domain.space, domain.shape));
  const { place, locate } = projection;
  return {
    ...projection,
    domain: regionOf(domain.shape),
    k: parameters.k,
    zones: parameters.zones
      .flatMap((zone) => ('shape' in zone ? { region: regionOf(zone.shape), k: zone.k } : []))
      .sort((a, b) => a.k - b.k),
    zonePoints: parameters.zones.flatMap((zone) => ('point' in zone && locate(zone.point)) || []),
    forbidden: parameters.forbidden.map(regionOf),
    sites: (parameters.sites ?? []).flatMap((site) => locate(site.center) ?? []),
    existing: parameters.existing.flatMap((circle) => place(circle.center, circle.radius) ?? []),
  };
}

function chartProjection(domain: FlatShape, chart: Chart): Projection {
  const domainRegion = geometryOf(domain).region(chart);
  const { low, high } = domainRegion.box;
  return {
    chart,
    frame: { minX: low[0], minY: low[1], maxX: high[0], maxY: high[1] },
    regionOf(shape) {
      const { disc, rings } = shape === domain ? domainRegion : geometryOf(shape as FlatShape).region(chart);
      return disc ? { disc } : { rings };
    },
    // The outer circle, so that the projection never shows a gap that the globe does not have.
    place: (center, radius) => chart.outerCircle(...chart.toPlane(center), radius),
    locate(point) {
      const [x, y] = chart.toPlane(point);
      return { x, y };
    },
  };
}

function sliceProjection(domain: SolidShape, slice: Slice): Projection {
  const { low, high } = boxOf(domain);
  const [u, v] = acrossAxes(slice.axis);
  const frame: Extent = { minX: low[u], minY: low[v], maxX: high[u], maxY: high[v] };
  const thickness = SLICE_THICKNESS * (high[slice.axis] - low[slice.axis]);
  return {
    frame,
    chart: { scaleAt: () => 1, fromPlane: (x, y) => [x, y].toSpliced(slice.axis, 0, slice.at) },
    regionOf: (shape) => sectionOf(shape as SolidShape, slice),
    place(center, radius) {
      const squared = radius ** 2 - (center[slice.axis] - slice.at) ** 2;
      return squared > 0 ? { x: center[u], y: center[v], radius: Math.sqrt(squared) } : null;
    },
    locate: (point) => (Math.abs(point[slice.axis] - slice.at) <= thickness ? { x: point[u], y: point[v] } : null),
  };
}
