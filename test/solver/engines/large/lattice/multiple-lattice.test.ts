import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  coveringRadius,
  densityOf,
  thinnestLattice,
} from '../../../../../src/solver/engines/large/lattice/multiple-lattice.js';
import { MULTIPLE_MOTIFS } from '../../../../../src/solver/engines/large/lattice/multiple-motifs.js';
import { kthDistance } from '../../../../support/covering-radius.js';

const HEXAGONAL_DENSITY = (2 * Math.PI) / Math.sqrt(27);

it('agrees with sampling on the radius at which a lattice covers k times', () => {
  const shapes = fc.tuple(
    fc.integer({ min: 0, max: 50 }),
    fc.integer({ min: 10, max: 40 }),
    fc.integer({ min: 1, max: 6 }),
  );
  const steps = Array.from({ length: 13 }, (_, i) => i - 6);
  const shares = Array.from({ length: 16 }, (_, i) => i / 16);
  const property = fc.property(shapes, ([hundredths, tenths, k]) => {
    const [shear, height] = [hundredths / 100, tenths / 10];
    const centers = steps.flatMap((row) => steps.map((column) => [column + row * shear, row * height]));
    const sampled = Math.max(...shares.flatMap((x) => shares.map((y) => kthDistance([x, y * height], centers, k))));
    const radius = coveringRadius(shear, height, k);
    expect(radius).toBeGreaterThanOrEqual(sampled - 1e-12);
    expect(radius).toBeLessThan(sampled + Math.hypot(1, height) / 32);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

// The known optima, as multiples of the hexagonal lattice's density.
it.each([
  [1, 1],
  [2, 2],
  [3, 2.841],
  [4, 3.608],
])('finds the thinnest lattice for k = %i', (k, multiple) => {
  expect(densityOf(thinnestLattice(k, 0)!) / HEXAGONAL_DENSITY).toBeCloseTo(multiple, 2);
});

it('keeps to a separation, or gives up', () => {
  expect(thinnestLattice(3, 0.9)!.radius).toBeLessThanOrEqual(1 / 0.9);
  expect(thinnestLattice(3, 1.5)).toBeNull();
});

it.each(MULTIPLE_MOTIFS)(
  'has a motif for k = $k that covers more thinly than any lattice',
  ({ k, shear, height, others }) => {
    const spots = [[0, 0], ...others].map(([along, up]) => ({ x: along + up * shear, y: up * height }));
    const radius = coveringRadius(shear, height, k, spots);
    expect(spots.length * densityOf({ shear, height, radius })).toBeLessThan(densityOf(thinnestLattice(k, 0)!) - 0.03);

    const steps = [-3, -2, -1, 0, 1, 2, 3];
    const centers = steps.flatMap((row) =>
      steps.flatMap((column) => spots.map(({ x, y }) => [x + column + row * shear, y + row * height])),
    );
    const shares = Array.from({ length: 30 }, (_, i) => i / 30);
    const sampled = Math.max(...shares.flatMap((x) => shares.map((y) => kthDistance([x, y * height], centers, k))));
    expect(sampled).toBeLessThanOrEqual(radius + 1e-12);
  },
);
