import { boxOf, magnitudeOf, widthOf } from '../../geometry/bounds.js';
import type { Point, Shape } from '../../geometry/shape.js';
import { InputError } from '../input-error.js';
import type { GridKind } from '../input.js';
import type { Problem } from '../problem.js';
import type { Body } from './body.js';
import { frameOf, type Frame } from './frame.js';
import { Lattice } from './lattice.js';
import { PointLines, type Vector } from './point-lines.js';

export const MOST_NODES = 1_000_000;
/** A domain of far-flung parts has few nodes, but each line of the lattice has to be searched for them. */
export const MOST_LINES = 100_000;

/** The paper's set T of nodes, for one problem and one step. */
export interface Grid {
  problem: Problem;
  /** In the user's units. All else is in the frame's. */
  step: number;
  frame: Frame;
  body: Body;
  lattice: Lattice;
  nodes: PointLines;
  /** How far merging, rounding and the map may have moved a node. Programs allow for it beside α. */
  error: number;
}

export function buildGrid(problem: Problem, kind: GridKind, step: number): Grid {
  const { domain } = problem;
  const frame = frameOf(domain);
  const body = frame.bodyOf(domain.shape as Shape);
  const lattice = new Lattice(kind, frame.dimension, body.low, step * frame.scale, widthOf(body));
  const inside = lattice.pointsWhere(body.low, body.high, body.depth, lattice.snap);
  const points = inside.concat(body.boundaryNodes(lattice), zoneNodes(problem, frame, body, lattice));
  const rounding = frame.uniform ? 4 * Number.EPSILON * magnitudeOf(boxOf(domain.shape)) * frame.scale : 0;
  const error = 4 * lattice.snap + 4 * body.slack + rounding;
  return { problem, step, frame, body, lattice, nodes: new PointLines(points, lattice.snap), error };
}

/** The nodes in the user's coordinates, to recheck a covering of them. */
export function nodesOfGrid(problem: Problem, kind: GridKind, step: number): Point[] {
  const frame = frameOf(problem.domain);
  const body = frame.bodyOf(problem.domain.shape as Shape);
  const side = step * frame.scale;
  const nodes = body.measure / side ** frame.dimension + body.extraNodes(side);
  if (!(step > 0 && nodes <= 2 * MOST_NODES && widthOf(body) / side <= 2 * MOST_LINES)) {
    const message = `The step ${step} gives no grid that kcover builds, so a covering of its nodes cannot be checked.`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: ['grid'] });
  }
  return buildGrid(problem, kind, step).nodes.all().map(frame.toUser);
}

/** Points that need their own k are nodes, and so is an area's boundary if the lattice would pass the area by. */
function zoneNodes({ parameters }: Problem, frame: Frame, domain: Body, lattice: Lattice): Vector[] {
  return parameters.zones.flatMap((zone) => {
    if ('point' in zone) return [frame.toWorking(zone.point)];
    const body = frame.bodyOf(zone.shape);
    const missed = lattice.pointsWhere(body.low, body.high, body.depth, -lattice.snap).length === 0;
    return missed
      ? body.boundaryNodes(lattice).filter((point) => domain.depth(point) >= -lattice.snap - domain.slack)
      : [];
  });
}
