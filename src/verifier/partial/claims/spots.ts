import { insist } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { pointAt, type Box, type Point, type Points, type Problem } from '../../core/problem.js';
import { boundaryOf, grown, regionOf } from '../../core/region.js';
import { areaWestOf, distanceIn, RADIANS, sureChord, type Place } from '../../core/space.js';
import { edgeLength, needsOf } from '../demand.js';
import { sweepOf } from './sweep.js';

/** Stored claims depend on it: it may only ever rise. A short claim can ask for them all, at 500 bytes each. */
const MOST_PIECES = 2 ** 20;

/**
 * The domain as finitely many weights, so that no plan covers more than the spots that enough of its circles hold:
 * its points, or the pieces of its lines or its area.
 */
export interface Spots {
  placeOf(spot: number): Place;
  weights: ArrayLike<number>;
  /** At most the new circles that any part of a spot needs. */
  needs: Int32Array;
  /** No part of a spot is farther from its place. */
  slack: number;
  /** All the spots of which a circle may cover a part. */
  heldBy(center: Point, radius: number): Int32Array;
}

export function spotsOf(problem: Problem, step: number | undefined): Spots {
  const { shape } = problem.domain;
  insist((shape.type === 'points') === (step === undefined), 'Lines and areas take a step, and points take none.');
  const metric = new Metric(problem);
  const spots = shape.type === 'points' ? ownPoints(problem, shape, metric) : pieces(problem, step!, metric);
  for (const { center, radius } of problem.parameters.existing)
    for (const spot of spots.heldBy(center, radius)) spots.needs[spot] = Math.max(0, spots.needs[spot] - 1);
  return spots;
}

function ownPoints(problem: Problem, shape: Points, metric: Metric): Spots {
  const { space } = problem.domain;
  const pointOf = (spot: number): Point => pointAt(shape, spot);
  const placeOf = (spot: number): Place => metric.place(pointOf(spot));
  const near = sweepOf(shape.weights.length, placeOf);
  function heldBy(center: Point, radius: number): Int32Array {
    const reach = metric.reach(radius);
    const holds = (spot: number): boolean => distanceIn(space, center, pointOf(spot)) <= reach;
    return near(metric.place(center), reach, space === 'globe' ? sureChord(reach) : reach, holds);
  }
  return { placeOf, weights: shape.weights, needs: needsOf(problem).slice(), slack: 0, heldBy };
}

function pieces(problem: Problem, step: number, metric: Metric): Spots {
  const { k, zones } = problem.parameters;
  const cut = problem.domain.shape.type === 'lines' ? piecesOfLines(problem, step, metric) : cellsOfArea(problem, step);
  const areas = zones.filter((zone) => 'shape' in zone);
  insist(cut.length * areas.length <= 40 * MOST_PIECES, 'The step is too fine for so many zones.', 'UNDECIDED');
  const places = cut.map(({ box }) => metric.enclose(box));
  const needOf = ({ box }: Piece): number => {
    const around = grown(box, 2 ** -48 * Math.max(...[...box.low, ...box.high].map(Math.abs)));
    return areas.reduce(
      (most, zone) => (zone.k > most && regionOf(zone.shape).sideOf(around) === 'inside' ? zone.k : most),
      k,
    );
  };
  const slack = places.reduce((most, { radius }) => Math.max(most, radius), 0) + metric.rounding;
  const near = sweepOf(places.length, (spot) => places[spot]);
  return {
    placeOf: (spot) => places[spot],
    weights: cut.map(({ measure }) => measure * (1 + 1e-8)),
    needs: Int32Array.from(cut, needOf),
    slack,
    heldBy: (center, radius) => near(metric.place(center), metric.reach(radius + slack)),
  };
}

type Piece = { box: Box; measure: number };

/** Each edge in equal parts, none longer than the step. */
function piecesOfLines({ domain: { space, shape } }: Problem, step: number, metric: Metric): Piece[] {
  insist(shape.type === 'lines', 'The domain has no lines.');
  const boxOf = (x0: number, y0: number, x1: number, y1: number): Box => ({
    low: [Math.min(x0, x1), Math.min(y0, y1)],
    high: [Math.max(x0, x1), Math.max(y0, y1)],
  });
  let count = 0;
  return boundaryOf(shape).edges.flatMap(([x0, y0, x1, y1]) => {
    const length = Math.max(1, Math.ceil((2 * metric.enclose(boxOf(x0, y0, x1, y1)).radius) / step));
    insist((count += length - 1) <= MOST_PIECES, 'The step is too fine.', 'UNDECIDED');
    const [run, rise] = [(x1 - x0) / length, (y1 - y0) / length];
    return Array.from({ length }, (_, part) => {
      const [x, y] = [x0 + part * run, y0 + part * rise];
      const from = space === 'globe' ? y : 0;
      return { box: boxOf(x, y, x + run, y + rise), measure: edgeLength(space, 0, from, run, from + rise) };
    });
  });
}

/** The cells of an even grid on the domain's box that may meet it, row by row and layer by layer. Each counts whole. */
function cellsOfArea({ domain: { space, shape } }: Problem, step: number): Piece[] {
  const region = regionOf(shape);
  const { low, high } = region.box;
  const units =
    space === 'globe' ? [111_000 * Math.cos(((low[1] + high[1]) / 2) * RADIANS), 111_000] : low.map(() => 1);
  const counts = units.map((unit, axis) => Math.max(1, Math.ceil(((high[axis] - low[axis]) * unit) / step)));
  insist(counts.reduce((product, count) => product * count) <= MOST_PIECES, 'The step is too fine.', 'UNDECIDED');
  const [xs, ys, ...further] = counts.map((count, axis) =>
    Array.from({ length: count + 1 }, (_, at) =>
      at < count ? low[axis] + (at * (high[axis] - low[axis])) / count : high[axis],
    ),
  );
  let cells = ys.slice(1).flatMap((top, row) => {
    const strip = areaWestOf(space, 1, ys[row], 1, top);
    return xs.slice(1).map((right, column) => ({
      box: { low: [xs[column], ys[row]], high: [right, top] },
      measure: strip * (right - xs[column]),
    }));
  });
  for (const cuts of further) {
    cells = cuts.slice(1).flatMap((to, at) =>
      cells.map(({ box, measure }) => ({
        box: { low: [...box.low, cuts[at]], high: [...box.high, to] },
        measure: measure * (to - cuts[at]),
      })),
    );
  }
  return cells.filter(({ box }) => region.sideOf(box) !== 'outside');
}
