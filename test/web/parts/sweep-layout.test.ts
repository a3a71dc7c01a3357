import { expect, test } from 'vitest';
import { matricesOf } from '../../../src/web/parts/sweep-layout.js';

const problem = (id, radii, k, { domain = 'square', separation = null } = {}) => ({
  id,
  domain: { id: domain, dimension: 2, coordinates: 'PLANAR' },
  parameterSet: { radii, k, separation, constraints: separation ? ['separation'] : [] },
});

test('radii fall down the rows, k rises across, and each domain has its own matrix', () => {
  const matrices = matricesOf([
    problem('a', [0.45, 0.3], 10),
    problem('b', [0.55, 0.2], 2),
    problem('c', [0.55, 0.3], 2),
    problem('d', [0.55, 0.3], 2, { separation: 0.1 }),
    problem('e', [0.55], 10),
    problem('f', [1], 1, { domain: 'triangle' }),
  ]);
  expect(matrices.map(({ ks }) => ks)).toEqual([[2, 10], [1]]);
  expect(
    matrices[0].rows.map(({ radii, constraints, cells }) => [
      radii,
      constraints,
      ...cells.map((cell) => cell.map(({ id }) => id).join()),
    ]),
  ).toEqual([
    ['0.55', '', '', 'e'],
    ['0.55 / 0.3', '', 'c', ''],
    ['0.55 / 0.3', 'separation 0.1', 'd', ''],
    ['0.55 / 0.2', '', 'b', ''],
    ['0.45 / 0.3', '', '', 'a'],
  ]);
});
