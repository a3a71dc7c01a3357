import { expect, test } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { shellsOf } from '../../../../src/solver/engines/balls/lattices/shells.js';
import { verifyCovering } from '../../../../src/verifier/index.js';

const shells = (dimension) => shellsOf({ middle: Array(dimension).fill(0), reach: 1 });

test.each([3, 4, 5, 6])('in %i dimensions each shell covers at its radius, and at no less', (dimensions) => {
  for (const { count, radius, points } of shells(dimensions).filter(({ count }) => count < 100)) {
    const covers = (factor) => {
      const { problem } = readProblem({
        domain: { ball: { radius: 1, dimensions } },
        parameters: { radii: [radius * factor] },
      });
      const circles = points().map((center) => ({ center, radius: problem.parameters.kinds[0].radius }));
      return verifyCovering(problem, circles).accepted;
    };
    expect([points().length, covers(1), covers(0.9999)]).toEqual([count, true, false]);
  }
});

test('in eight dimensions they include the simplex, the cross-polytope and the roots of E₈', () => {
  const radii = new Map(shells(8).map(({ count, radius }) => [count, radius ** 2]));
  expect([9, 16, 240].map((count) => radii.get(count))).toEqual(
    [63 / 64, 7 / 8, 1 / 2].map((it) => expect.closeTo(it, 12)),
  );
});
