import { boxOf, widthOf } from '../../geometry/bounds.js';
import type { Chart } from '../../geometry/chart.js';
import { mapChartFor } from '../../geometry/map-chart.js';
import { boxOfRings } from '../../geometry/rings.js';
import type { Box, FlatShape, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf, hasInterior, isSolid } from '../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../problem/problem.js';
import { flattenLines, flattenPoints } from './flatten-demand.js';
import type { Region, Extent, FlatProblem } from './scene.js';
import { middleSlice, sectionOf, squaredOffset, type Slice } from './slice-solid.js';

/** Points are drawn on a slice when they lie within this share of the solid's extent from it. */
const SLICE_THICKNESS = 0.06;

interface Projection extends Pick<FlatProblem, 'domain' | 'demand' | 'frame' | 'place' | 'locate' | 'chart'> {
  regionOf(shape: Shape): Region;
}

/** Lays a problem flat: the plane as it is, the globe through its chart, a solid as one slice. */
export function flattenProblem(problem: Problem, slice?: Slice): FlatProblem {
  const { domain, parameters } = problem;
  const { regionOf, ...projection } = isSolid(domain.shape)
    ? sliceProjection(domain.shape, slice ?? middleSlice(domain.shape))
    : chartProjection(problem, mapChartFor(domain.space, domain.shape));
  const { place, locate } = projection;
  return {
    ...projection,
    within: parameters.within ? [regionOf(parameters.within)] : [],
    k: parameters.k,
    zones: parameters.zones
      .flatMap((zone) => ('shape' in zone ? { region: regionOf(zone.shape), k: zone.k } : []))
      .sort((a, b) => a.k - b.k),
    zonePoints: parameters.zones.flatMap((zone) => ('point' in zone && locate(zone.point)) || []),
    forbidden: parameters.forbidden.map(regionOf),
    // Where centers lie on the points, those are drawn already.
    sites: ((parameters.input.sites && parameters.sites) ?? []).flatMap((site) => locate(site.center) ?? []),
    existing: parameters.existing.flatMap((circle) => place(circle.center, circle.radius) ?? []),
  };
}

function flatDomainOf(problem: Problem, chart: Chart): Pick<FlatProblem, 'domain' | 'demand' | 'frame'> {
  const { shape } = problem.domain;
  if (hasInterior(shape)) {
    const { disc, rings, box } = geometryOf(shape as FlatShape).region(chart);
    return { domain: disc ? { disc } : { rings }, demand: null, frame: extentOf(box, 0) };
  }
  const demand = shape.type === 'points' ? flattenPoints(shape, problem, chart) : null;
  const lines = shape.type === 'lines' ? flattenLines(shape, chart) : [];
  const box = boxOfRings(demand ? [demand.spots] : lines);
  // A lone point has no extent.
  const margin = widthOf(box) > 0 ? 0 : problem.parameters.kinds[0].radius * chart.scaleAt(box.low[0], box.low[1]);
  return { domain: demand ? { rings: [] } : { lines }, demand, frame: extentOf(box, margin) };
}

function extentOf({ low, high }: Box, margin: number): Extent {
  return { minX: low[0] - margin, minY: low[1] - margin, maxX: high[0] + margin, maxY: high[1] + margin };
}

function chartProjection(problem: Problem, chart: Chart): Projection {
  return {
    chart,
    ...flatDomainOf(problem, chart),
    regionOf(shape) {
      // Beside points in space, a solid has no outline to draw.
      if (isSolid(shape)) return { rings: [] };
      const { disc, rings } = geometryOf(shape).region(chart);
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
  const { through } = slice;
  const [u, v] = slice.axes;
  const frame: Extent = { minX: low[u], minY: low[v], maxX: high[u], maxY: high[v] };
  const isNear = (value: number, axis: number): boolean =>
    axis === u || axis === v || Math.abs(value - through[axis]) <= SLICE_THICKNESS * (high[axis] - low[axis]);
  return {
    domain: sectionOf(domain, slice),
    demand: null,
    frame,
    chart: {
      scaleAt: () => 1,
      toPlane: (point) => [point[u], point[v]],
      fromPlane: (x, y) => through.with(u, x).with(v, y),
    },
    regionOf: (shape) => sectionOf(shape as SolidShape, slice),
    place(center, radius) {
      const squared = radius ** 2 - squaredOffset(center, [u, v], through);
      return squared > 0 ? { x: center[u], y: center[v], radius: Math.sqrt(squared) } : null;
    },
    locate: (point) => (point.every(isNear) ? { x: point[u], y: point[v] } : null),
  };
}
