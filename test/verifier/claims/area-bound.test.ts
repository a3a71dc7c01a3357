import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { provenBound } from '../../../src/problem/proven-bound.js';
import { areaClaim } from '../../../src/solver/kernels/loads/area-claim.js';
import { measureToCover } from '../../../src/solver/kernels/loads/area-claim.js';
import { verifyClaim } from '../../../src/verifier/verify-claim.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../support/claims.js';

function expectJustUnder(value: number, truth: number, share = 1e-3) {
  expect(value).toBeLessThanOrEqual(truth);
  expect(value).toBeGreaterThan(truth * (1 - share));
}

describe('the measure still to cover', () => {
  const measure = (parameters, domain = UNIT_SQUARE as object) =>
    measureToCover(problemOf(domain, { radii: [0.1], ...parameters }));

  it('is k times the domain where nothing else is asked', () => {
    expectJustUnder(measure({ k: 3 }), 3, 1e-9);
    expectJustUnder(measure({ k: 2 }, { ball: { radius: 1 } }), (8 / 3) * Math.PI, 1e-9);
  });

  it('is 0 for a domain that is covered already', () => {
    const problem = problemOf(UNIT_SQUARE, { radii: [0.1], existing: [{ center: [0.5, 0.5], radius: 0.71 }] });
    expect(provenBound(problem, [areaClaim(problem)])).toBe(0);
  });

  it('credits existing circles only inside the domain, and only up to k', () => {
    const atCorner = { center: [0, 0], radius: 0.5 };
    expectJustUnder(measure({ existing: [atCorner, atCorner, atCorner], k: 2 }), 2 - Math.PI / 8);
  });

  it('counts overlapping zones once, at the higher k', () => {
    const zones = [
      { area: { polygon: rectangleRing(0, 0, 0.6, 0.6) }, k: 2 },
      { area: { polygon: rectangleRing(0.3, 0.3, 0.9, 0.9) }, k: 3 },
    ];
    expectJustUnder(measure({ zones }), 1 + 0.27 + 2 * 0.36, 5e-3);
  });

  it('leaves out the part of a zone that sticks out of the domain', () => {
    const zones = [{ area: { polygon: rectangleRing(0, 0, 5, 5) }, k: 5 }];
    expectJustUnder(measure({ zones }, { disc: { radius: 1 } }), 2 * Math.PI, 5e-3);
    const solid = [{ area: { box: { width: 9, height: 9, depth: 0.5 } }, k: 3 }];
    expectJustUnder(measure({ zones: solid }, { box: { width: 1, height: 1, depth: 1 } }), 2, 0.2);
  });

  it('uses true areas on the globe', () => {
    const domain = { polygon: rectangleRing(10, 60, 12, 61), coordinates: 'LON_LAT' as const };
    const inside = { center: [11, 60.5], radius: 20_000 };
    const problem = problemOf(domain, { radii: [5000], existing: [inside, inside] });
    expectJustUnder(measureToCover(problem), problem.domain.measure - Math.PI * 19_999.9 ** 2);
  });

  it('is near what a fine sample gives, for any existing circles', () => {
    const share = fc.integer({ min: -20, max: 120 }).map((value) => value / 100);
    const circle = fc.record({ center: fc.tuple(share, share), radius: fc.constantFrom(0.1, 0.3, 0.7) });
    const property = fc.property(
      fc.array(circle, { minLength: 1, maxLength: 5 }),
      fc.constantFrom(1, 2),
      (existing, k) => {
        let sampled = 0;
        for (let x = 0.002; x < 1; x += 0.004)
          for (let y = 0.002; y < 1; y += 0.004) {
            const depth = existing.filter(
              ({ center, radius }) => (x - center[0]) ** 2 + (y - center[1]) ** 2 <= radius ** 2,
            ).length;
            sampled += Math.max(0, k - depth) * 0.004 ** 2;
          }
        expect(measure({ existing, k })).toBeLessThan(sampled + 5e-4);
        expect(measure({ existing, k })).toBeGreaterThan(sampled - 0.02);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 6 });
  });
});

describe('an area claim', () => {
  it('holds as made, and not when raised', () => {
    const problem = problemOf(UNIT_SQUARE, { radii: [0.1], k: 2 });
    expect(verifyClaim(problem, areaClaim(problem)).accepted).toBe(true);
    expect(verifyClaim(problem, { type: 'area', measure: 2.000001 })).toMatchObject({ code: 'INVALID_PROOF' });
  });

  it('prices area at the cheapest rate that the limits allow', () => {
    const bound = (limit?: number, smallLimit?: number) => {
      const kinds = [
        { radius: 0.2, price: 1, limit },
        { radius: 0.1, price: 10, limit: smallLimit },
      ];
      const problem = problemOf(UNIT_SQUARE, { kinds });
      return provenBound(problem, [areaClaim(problem)]);
    };
    expect([bound(), bound(7), bound(7, 3)]).toEqual([8, 47, Infinity]);
  });
});
