import type { Point, Shape } from '../core/problem.js';
import type { Solids } from '../core/solids.js';
import { checkSolidClaim } from './claims/table.js';
import { bodyOf, unsettledSolid, type Body, type SolidGuide } from './covering.js';
import { polytopeOf } from './polytope.js';

/** `recount` looks at a point that seems thin, and throws if it is. */
export type SolidGuides = (body: Body, shapes: Shape[], recount: (point: Point) => void) => SolidGuide;

/** The trusted part for solids, as the core takes it. */
export function solidsWith(guides: SolidGuides): Solids {
  return {
    polytopeOf,
    checkClaim: checkSolidClaim,
    unsettled(shapes, circles, k, recount) {
      const body = bodyOf(shapes);
      return unsettledSolid(body, circles, k, guides(body, shapes, recount));
    },
  };
}
