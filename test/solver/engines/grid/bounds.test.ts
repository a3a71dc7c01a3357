import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { GridKind, GridModel, RequestInput } from '../../../../src/problem/input.js';
import { gridEngine } from '../../../../src/solver/engines/grid/engine.js';
import { runEngine } from '../../../support/run-engine.js';

const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 100);
const sometimes = <T>(values: fc.Arbitrary<T>) => fc.option(values, { nil: undefined, freq: 2 });
const point = fc.tuple(hundredths(-60, 60), hundredths(-60, 60));

/** A star about the origin with any mix of rules, in the plane at any size and place, or on the globe. */
const requests = fc
  .record({
    spokes: fc.array(hundredths(25, 70), { minLength: 3, maxLength: 8 }),
    radii: fc.uniqueArray(hundredths(35, 80), { minLength: 1, maxLength: 2 }),
    k: fc.integer({ min: 1, max: 2 }),
    separation: sometimes(hundredths(10, 60)),
    centers: fc.constantFrom('DOMAIN' as const, 'ANYWHERE' as const),
    existing: sometimes(point),
    forbidden: sometimes(point),
    zone: sometimes(hundredths(1, 30)),
    grid: fc.constantFrom<GridKind>('RECTANGULAR', 'OBLIQUE'),
    model: fc.constantFrom<GridModel>('P2', 'P4'),
    view: fc.constantFrom(
      { unit: 1, length: 1, origin: [0, 0] },
      { unit: 1e-6, length: 1e-6, origin: [0.1, -0.1] },
      { unit: 1e6, length: 1e6, origin: [0, 3e10] },
      { unit: 10, length: 1e6, origin: [20, 45] },
    ),
  })
  .map(({ spokes, radii, k, separation, centers, existing, forbidden, zone, grid, model, view }): RequestInput => {
    const at = ([x, y]: number[]) => [view.origin[0] + view.unit * x, view.origin[1] + view.unit * y];
    const star = ([x, y]: number[], lengths: number[]) => ({
      polygon: lengths.map((length, i) => {
        const angle = (2 * Math.PI * i) / lengths.length;
        return at([x + length * Math.cos(angle), y + length * Math.sin(angle)]);
      }),
      coordinates: view.unit === view.length ? ('PLANAR' as const) : ('LON_LAT' as const),
    });
    return {
      domain: star([0, 0], spokes),
      parameters: {
        radii: radii.map((radius) => radius * view.length),
        k,
        centers,
        separation: separation && separation * view.length,
        existing: existing && [{ center: at(existing), radius: 0.5 * view.length }],
        forbidden: forbidden && [star(forbidden, [0.4, 0.4, 0.4, 0.4])],
        zones: zone === undefined ? undefined : [{ area: star([0, 0], [zone, zone, zone]), k: k + 1 }],
      },
      options: { grid, model, steps: [0.2, 0.11, 0.05].map((step) => step * view.length), workLimit: 0.12 },
    };
  });

it("keeps every grid's bound under every grid's verified covering", async () => {
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(requests, async (request) => {
      const { grid, outcome } = await runEngine(gridEngine, request);
      const costs = grid!.steps.flatMap(({ covering }) => covering?.cost ?? []);
      const bounds = grid!.steps.flatMap(({ bound }) => bound?.cost ?? []);
      if (costs.length === 0 || bounds.length === 0) return;
      compared++;
      expect(outcome).not.toBe('INFEASIBLE');
      expect(Math.max(...bounds)).toBeLessThanOrEqual(Math.min(...costs) * (1 + 1e-9));
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
  expect(compared).toBeGreaterThan(20);
});
