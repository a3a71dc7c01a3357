import { DEGREE, ellipsoidLength, geodesicDistance } from '../../../geometry/ellipsoid.js';
import type { Box, Lines, Point } from '../../../geometry/shape.js';
import { edgesOfLines } from '../../../geometry/shapes/lines.js';
import { pointAt } from '../../../geometry/shapes/points.js';
import type { Problem } from '../../../problem/problem.js';
import { cellTestOf, grown } from '../loads/cell-test.js';
import { metricOf, newEnclosure, type Metric, type Place } from '../loads/metric.js';
import { indexSlabs } from './slab-index.js';

/** The domain as finitely many weights, just as docs/certificates.md defines them: its points, or its pieces. */
export interface Spots {
  places: Place[];
  pointOf(spot: number): Point;
  weights: ArrayLike<number>;
  /** In new circles. */
  needs: Int32Array;
  /** What every radius grows by, to hold each piece that it touches. */
  slack: number;
  near(center: Point, radius: number): Int32Array;
}

/** No radius of curvature of the globe is smaller. */
const MOST_CURVED = 6_335_439;
const METRES_PER_DEGREE = 111_000;

const lastByShape = new WeakMap<object, { key: unknown[]; spots: Spots }>();

/** Lines and areas take a `step`, the length of their pieces. The points of a curve share theirs. */
export function spotsOf(problem: Problem, step?: number): Spots {
  const { k, zones, existing, kinds } = problem.parameters;
  const key = [k, zones, existing, kinds, step];
  const last = lastByShape.get(problem.domain.shape);
  if (last?.key.every((part, at) => part === key[at])) return last.spots;
  return lastByShape.set(problem.domain.shape, { key, spots: buildSpots(problem, step) }).get(problem.domain.shape)!
    .spots;
}

function buildSpots(problem: Problem, step = 0): Spots {
  const { space, shape } = problem.domain;
  const { k, zones, existing } = problem.parameters;
  const metric = metricOf(problem);
  const pieces =
    shape.type === 'points'
      ? []
      : shape.type === 'lines'
        ? cutLines(problem, shape, step, metric)
        : cutArea(problem, step, metric);
  const weights = shape.type === 'points' ? shape.weights : pieces.map(({ measure }) => measure * (1 + 1e-8));
  const pointOf = (spot: number): Point =>
    shape.type === 'points'
      ? pointAt(shape, spot)
      : pieces[spot].low.map((low, axis) => (low + pieces[spot].high[axis]) / 2);
  const enclosed = (box: Box): ReturnType<typeof newEnclosure> => {
    const enclosure = newEnclosure();
    metric.enclose(box, enclosure);
    return enclosure;
  };
  const enclosures = pieces.map(enclosed);
  const places = shape.type === 'points' ? Array.from(weights, (_, spot) => metric.place(pointOf(spot))) : enclosures;
  const slack = enclosures.reduce((most, { radius }) => Math.max(most, radius + metric.rounding), 0);
  const within = indexSlabs(places);
  function near(center: Point, radius: number): Int32Array {
    const reach = metric.reach(radius + slack);
    const sure = space === 'globe' && !step ? sureChord(reach) : reach;
    return within(metric.place(center), reach, sure, (spot) => geodesicDistance(center, pointOf(spot)) <= reach);
  }

  const needs = new Int32Array(places.length).fill(k);
  for (const zone of zones) {
    if ('point' in zone && step) continue;
    const test = 'shape' in zone ? cellTestOf(zone.shape) : null;
    const around = enclosed('point' in zone ? { low: zone.point, high: zone.point } : test!.box);
    const isIn = (spot: number): boolean => {
      if ('point' in zone) return pointOf(spot).every((value, axis) => value === zone.point[axis]);
      if (!step) return test!.contains(pointOf(spot));
      const { low, high } = pieces[spot];
      return test!.sideOf(grown(pieces[spot], 2 ** -48 * Math.max(...[...low, ...high].map(Math.abs)))) === 'inside';
    };
    for (const spot of within(around, 1.01 * around.radius + metric.rounding))
      if (zone.k > needs[spot] && isIn(spot)) needs[spot] = zone.k;
  }
  for (const { center, radius } of existing)
    for (const spot of near(center, radius)) needs[spot] = Math.max(0, needs[spot] - 1);
  return { places, pointOf, weights, needs, slack, near };
}

/** A step at which so much area or volume has about this many cells, and the domain's box no more than the checker takes. */
export function sideOfCells({ domain: { shape } }: Problem, measure: number, count: number): number {
  const { low, high } = cellTestOf(shape).box;
  const inBox = (side: number): number =>
    low.reduce((all, from, axis) => all * Math.ceil((high[axis] - from) / side), 1);
  let side = (measure / count) ** (1 / low.length);
  while (low.length > 2 && inBox(side) > 2 * count) side *= 1.05;
  return side;
}

/** Places this close through the globe are at most `length` apart on it. */
export function sureChord(length: number): number {
  return 2 * MOST_CURVED * Math.sin(Math.min(length / (2 * MOST_CURVED), 1.5));
}

type Piece = Box & { measure: number };

function cutLines({ domain }: Problem, lines: Lines, step: number, metric: Metric): Piece[] {
  const [edges, enclosure] = [edgesOfLines(lines), newEnclosure()];
  const boxOf = (x0: number, y0: number, x1: number, y1: number): Box => ({
    low: [Math.min(x0, x1), Math.min(y0, y1)],
    high: [Math.max(x0, x1), Math.max(y0, y1)],
  });
  const pieces: Piece[] = [];
  for (let at = 0; at < edges.length; at += 4) {
    const [x0, y0, x1, y1] = edges.subarray(at, at + 4);
    metric.enclose(boxOf(x0, y0, x1, y1), enclosure);
    const parts = Math.max(1, Math.ceil((2 * enclosure.radius) / step));
    const [run, rise] = [(x1 - x0) / parts, (y1 - y0) / parts];
    for (let part = 0; part < parts; part++) {
      const [x, y] = [x0 + part * run, y0 + part * rise];
      const measure =
        domain.space === 'globe' ? ellipsoidLength(Float64Array.of(0, y, run, y + rise)) : Math.hypot(run, rise);
      pieces.push({ ...boxOf(x, y, x + run, y + rise), measure });
    }
  }
  return pieces;
}

function cutArea({ domain: { space, shape } }: Problem, step: number, metric: Metric): Piece[] {
  const test = cellTestOf(shape);
  const { low, high } = test.box;
  const units =
    space === 'globe'
      ? [METRES_PER_DEGREE * Math.cos(((low[1] + high[1]) / 2) * DEGREE), METRES_PER_DEGREE]
      : low.map(() => 1);
  const cuts = units.map((unit, axis) => {
    const count = Math.max(1, Math.ceil(((high[axis] - low[axis]) * unit) / step));
    return Array.from({ length: count + 1 }, (_, at) =>
      at < count ? low[axis] + (at * (high[axis] - low[axis])) / count : high[axis],
    );
  });
  let cells: Box[] = [{ low: [], high: [] }];
  for (const along of cuts) {
    cells = along
      .slice(1)
      .flatMap((to, at) => cells.map((cell) => ({ low: [...cell.low, along[at]], high: [...cell.high, to] })));
  }
  return cells
    .filter((cell) => test.sideOf(cell) !== 'outside')
    .map((cell) => ({ ...cell, measure: metric.measure(cell) }));
}
