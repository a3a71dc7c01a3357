import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cheapestMixFrom, isRefuted, mixCost, openMixes } from '../../src/problem/mixes.js';
import { provenBound } from '../../src/problem/proven-bound.js';
import { cut, problemOf, refuted, UNIT_SQUARE } from '../support/claims.js';

const priced = (prices: number[], limits: (number | undefined)[] = []) =>
  problemOf(UNIT_SQUARE, {
    kinds: prices.map((price, kind) => ({ radius: 0.5 - kind / 50, price, limit: limits[kind] })),
  });

describe('mixes', () => {
  it('agree with a list of all mixes, for any prices, limits and claims', () => {
    const triple = (most: number, least = 0) =>
      fc.array(fc.integer({ min: least, max: most }), { minLength: 3, maxLength: 3 });
    const claim = fc.oneof(
      triple(5).map(refuted),
      fc.tuple(triple(9), fc.integer({ min: 1, max: 40 })).map(([c, d]) => cut(c, d)),
    );
    const property = fc.property(
      triple(9),
      triple(5, 1),
      fc.array(claim, { maxLength: 5 }),
      (prices, limits, claims) => {
        const problem = priced(prices, limits);
        const open = Array.from({ length: 216 }, (_, code) => [
          code % 6,
          Math.floor(code / 6) % 6,
          Math.floor(code / 36),
        ]).filter(
          (mix) =>
            mix.every((count, kind) => count <= limits[kind]) &&
            claims.every((known) =>
              known.type === 'mix'
                ? mix.some((count, kind) => count > known.counts[kind])
                : mix.reduce((sum, count, kind) => sum + count * known.capacities[kind], 0) >= known.demand,
            ),
        );
        const costs = open.map((mix) => mixCost(problem, mix)).sort((a, b) => a - b);
        expect(provenBound(problem, claims)).toBe(costs[0] ?? Infinity);
        const listed = openMixes(problem, claims, 30, 10);
        expect(listed.map((mix) => mixCost(problem, mix))).toEqual(costs.filter((cost) => cost < 30).slice(0, 10));
        expect(listed.some((mix) => isRefuted(problem, claims, mix))).toBe(false);
        expect(isRefuted(problem, claims, [1, 2, 1])).toBe(!open.some((mix) => String(mix) === '1,2,1'));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('raise a cost to the next mix within the limits', () => {
    expect(cheapestMixFrom(priced([7, 5]), 13)).toBe(14);
    expect(cheapestMixFrom(priced([7, 5]), 14)).toBe(14);
    expect(cheapestMixFrom(priced([7, 5], [1]), 13)).toBe(15);
    expect(cheapestMixFrom(priced([7, 5], [1, 1]), 13)).toBe(Infinity);
  });

  it('round to whole prices, and no further, where sites differ in price', () => {
    const withSites = (price: number) =>
      problemOf(UNIT_SQUARE, {
        kinds: [{ radius: 1, price: 10 }],
        sites: [
          { center: [0, 0], price: 1 },
          { center: [1, 1], price },
        ],
      });
    expect(cheapestMixFrom(withSites(3), 12.2)).toBe(13);
    expect(cheapestMixFrom(withSites(2.5), 12.2)).toBe(12.2);
    const stated = { type: 'sites' as const, points: [], weights: [], cost: 12.2 };
    expect(provenBound(withSites(3), [stated])).toBe(13);
    expect(isRefuted(withSites(3), [stated], [1])).toBe(false);
  });

  it('fall back on fractions of circles where there are too many to list', () => {
    const problem = priced(Array.from({ length: 16 }, (_, kind) => 100 + Math.sqrt(kind)));
    const claims = [cut(Array(16).fill(2), 2_000_001)];
    expect(provenBound(problem, claims)).toBeCloseTo(100_000_050, 2);
    expect(cheapestMixFrom(problem, 123_456.7)).toBe(123_456.7);
    for (const mix of openMixes(problem, claims, Infinity, 5)) expect(isRefuted(problem, claims, mix)).toBe(false);
  });

  it('let one circle cover a disc of its own size, and one a little smaller fail', () => {
    const area = [{ type: 'area' as const, measure: Math.PI }];
    expect(provenBound(problemOf({ disc: { radius: 1 } }, { radii: [1 - 9e-10] }), area)).toBeCloseTo(Math.PI);
    expect(provenBound(problemOf({ disc: { radius: 1 } }, { radii: [1 - 1e-8] }), area)).toBeCloseTo(2 * Math.PI);
  });
});
