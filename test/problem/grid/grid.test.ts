import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readRequest } from '../../../src/formats/read-problem.js';
import { boxOf } from '../../../src/geometry/bounds.js';
import { seededRandom } from '../../../src/geometry/random.js';
import { spaceOf } from '../../../src/geometry/space.js';
import type { DomainInput, GridKind } from '../../../src/problem/input.js';
import { buildGrid } from '../../../src/problem/grid/grid.js';

function gridOf(domain: DomainInput, kind: GridKind, step: number) {
  return buildGrid(readRequest({ domain, parameters: { radii: [1] } }).problem, kind, step);
}

/** Checks that the nodes lie in the domain, and that random points of it, and its corners, lie within α of one. */
function expectAlphaHolds(domain: DomainInput, kind: GridKind, step: number) {
  const { problem, frame, nodes, body, lattice } = gridOf(domain, kind, step);
  const { shape, space } = problem.domain;
  const { low, high } = boxOf(shape);
  const random = seededRandom(1);
  const points = Array.from({ length: 3000 }, () => low.map((value, axis) => value + random() * (high[axis] - value)));
  const inside = [...points.filter((point) => spaceOf(space).contains(shape, point)), ...(domain.polygon ?? [])];
  expect(inside.length).toBeGreaterThan(0);
  expect(inside.filter((point) => nodes.nearest(frame.toWorking(point), lattice.alpha * (1 + 1e-9)) < 0)).toEqual([]);
  expect(nodes.all().filter((node) => body.depth(node) < -4 * lattice.snap)).toEqual([]);
}

const star = (radii: number[]) =>
  radii.map((radius, i) => [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / radii.length)));
const length = (min: number, max: number) =>
  fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const kinds = fc.constantFrom<GridKind>('RECTANGULAR', 'OBLIQUE');

describe('the nodes', () => {
  it("are the paper's on its own shapes", () => {
    expect(gridOf({ rectangle: { width: 1.22, height: 0.82 } }, 'RECTANGULAR', 0.02).nodes.count).toBe(62 * 42);
    expect(gridOf({ triangle: { side: 1 } }, 'OBLIQUE', 0.1).nodes.count).toBe((11 * 12) / 2);
    expect(gridOf({ box: { width: 1, height: 1, depth: 0.5 } }, 'RECTANGULAR', 0.25).nodes.count).toBe(5 * 5 * 3);
  });

  it('include the far sides where the step does not divide them', () => {
    expect(gridOf({ rectangle: { width: 1, height: 1 } }, 'RECTANGULAR', 0.3).nodes.count).toBe(25);
  });

  it('are the same far from the origin', () => {
    const polygon = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ].map(([x, y]) => [x + 100_000.3, y - 70_000.1]);
    expect(gridOf({ polygon }, 'RECTANGULAR', 0.1).nodes.count).toBe(121);
  });
});

describe('every point lies within α of a node', () => {
  it('in concave polygons', () => {
    fc.assert(
      fc.property(
        fc.array(length(0.05, 1), { minLength: 3, maxLength: 14 }),
        kinds,
        length(0.05, 0.6),
        (radii, kind, step) => expectAlphaHolds({ polygon: star(radii) }, kind, step),
      ),
      { seed: 1, numRuns: 40 },
    );
  });

  it('in thin triangles and in discs', () => {
    fc.assert(
      fc.property(length(0.1, 1), length(0.01, 0.1), kinds, length(0.05, 0.9), (rise, width, kind, step) => {
        expectAlphaHolds(
          {
            polygon: [
              [0, 0],
              [1, rise],
              [1, rise + width],
            ],
          },
          kind,
          step,
        );
        expectAlphaHolds({ disc: { radius: rise } }, kind, step);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it.each(['RECTANGULAR', 'OBLIQUE'] as const)('in a detailed outline, which keeps few of its corners (%s)', (kind) => {
    const polygon = star(
      Array.from({ length: 5000 }, (_, i) => 1 + 0.3 * Math.sin((14 * Math.PI * i) / 5000) + 0.002 * Math.sin(i)),
    );
    expectAlphaHolds({ polygon }, kind, 0.1);
    expect(gridOf({ polygon }, kind, 0.1).nodes.count).toBeLessThan(1000);
  });

  it('in polytopes that are given with points on their edges', () => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 8; trial++) {
      const corners = Array.from({ length: 6 }, () => [0, 1, 2].map(() => Math.round(10 * random()) / 10));
      const thirds = corners.flatMap((a) => corners.map((b) => a.map((value, axis) => value + (b[axis] - value) / 3)));
      expectAlphaHolds({ polytope: thirds }, 'RECTANGULAR', 0.1);
    }
  });

  it('in balls and polytopes', () => {
    fc.assert(
      fc.property(length(0.1, 0.7), length(0.1, 0.9), (step, x) => {
        expectAlphaHolds({ ball: { radius: 0.5 } }, 'RECTANGULAR', step);
        expectAlphaHolds(
          {
            polytope: [
              [0, 0, 0],
              [1, 0.2, 0],
              [x, 1, 0.1],
              [0.4, x, 1],
              [1, 1, x],
            ],
          },
          'RECTANGULAR',
          step,
        );
      }),
      { seed: 1, numRuns: 8 },
    );
  });
});
