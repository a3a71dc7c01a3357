import type { Reach } from './covering/ball.js';
import { insist } from './fault.js';
import type { Fact, Point, Polytope, Problem, Region, Shape } from './problem.js';

/** What is only true of solids is a trusted part of its own, on which no flat result rests. */
export interface Solids {
  /** It refuses faces that are not those of the vertices' hull. */
  polytopeOf(shape: Polytope): Region & { measure(): number; signedDistance(point: Point): number };
  /** Yields a point of each part that is given up. With none, k balls hold all that the shapes have in common. */
  unsettled(shapes: Shape[], circles: Reach[], k: number, recount: (point: Point) => void): Iterable<Point>;
  /** Checks a claim that holds only of solids. Null for a claim of any other type. */
  checkClaim(problem: Problem, claim: unknown): Fact | null;
}

let admitted: Solids | undefined;
export const admitSolids = (part: Solids): void => void (admitted = part);

export function solids(): Solids {
  insist(admitted !== undefined, 'The core was not given the part that checks solids.', 'UNDECIDED');
  return admitted!;
}
