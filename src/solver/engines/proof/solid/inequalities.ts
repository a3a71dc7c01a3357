import type { Ball } from '../../../../geometry/shape.js';
import type { SolidGeometry } from '../../../../geometry/shapes/geometry.js';
import { geometryOf, isSolid } from '../../../../geometry/shapes/geometry-of.js';
import type { Claim, PolesClaim, SimplexClaim } from '../../../../problem/certificate.js';
import type { Problem } from '../../../../problem/problem.js';
import { simplexBound } from '../../../../verifier/index.js';
import type { Steps } from '../../../engine/engine.js';
import { metricOf } from '../../../kernels/loads/metric.js';
import { leftOf } from './left-of.js';
import { shellsClaims } from './shells-claim.js';

/** The claims on a solid that take no search over centers, and so come at once for any count and dimension. */
export function* solidInequalities(problem: Problem): Steps<Claim[]> {
  const { shape } = problem.domain;
  if (!isSolid(shape)) return [];
  const ofBall = shape.type === 'ball' ? [polesClaim(problem, shape), ...(yield* shellsClaims(problem, shape))] : [];
  return [...simplexClaims(problem, geometryOf(shape)), ...ofBall].filter((claim) => claim.demand > 0);
}

function simplexClaims(problem: Problem, solid: SolidGeometry): SimplexClaim[] {
  const orders = solid.isBox()
    ? Array.from({ length: solid.dimension }, (_, axis) => solid.dimension - axis)
    : [solid.dimension];
  return orders.map((order) => {
    const { total, size } = simplexBound(problem, order);
    return {
      type: 'simplex',
      order,
      ...leftOf(
        problem,
        total,
        problem.parameters.kinds.map(() => size),
      ),
    };
  });
}

function polesClaim(problem: Problem, { radius, dimension }: Ball): PolesClaim {
  const { kinds, k } = problem.parameters;
  const [total, { reach }] = [dimension - 1 + 2 * k, metricOf(problem)];
  return {
    type: 'poles',
    ...leftOf(
      problem,
      total,
      kinds.map((kind) => (reach(kind.radius) < radius ? 1 : total)),
    ),
  };
}
