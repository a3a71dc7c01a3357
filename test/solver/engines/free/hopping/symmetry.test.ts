import { expect, it } from 'vitest';
import { sceneOf } from '../../../../../src/solver/kernels/scene.js';
import { symmetriesOf } from '../../../../../src/solver/engines/free/hopping/symmetry.js';
import { problemOf, RAGGED, SQUARE, TRIANGLE } from '../fixtures.js';

it.each([
  ['square', SQUARE, [1, 2, 4], 4],
  ['rectangle', { rectangle: { width: 2, height: 1 } }, [1, 2], 2],
  ['triangle', TRIANGLE, [1, 3], 3],
  ['ragged domain', RAGGED, [], 0],
])('finds the turns and mirrors of a %s', (_, domain, turns, mirrors) => {
  const symmetries = symmetriesOf(sceneOf(problemOf(domain, { radii: [1] })).domain);
  expect([...new Set(symmetries.map((symmetry) => symmetry.turns))]).toEqual(turns);
  expect(symmetries.filter((symmetry) => symmetry.turns === 1)).toHaveLength(mirrors);
});
