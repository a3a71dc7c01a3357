import { describe, expect, it } from 'vitest';
import { mergeClaims, weightedPoints } from '../../src/problem/certificate.js';
import { cut, refuted } from '../support/claims.js';

describe('mergeClaims', () => {
  it('keeps only claims that no other implies', () => {
    const known = [refuted([1, 3]), refuted([0, 8]), cut([4, 2], 10)];
    const added = [refuted([1, 2]), refuted([2, 3]), cut([4, 2], 11), cut([3, 3], 10)];
    expect(mergeClaims(known, added)).toEqual([refuted([0, 8]), ...added.slice(1)]);
  });

  it('returns the same list when nothing is new', () => {
    const known = [refuted([1, 3]), { type: 'area' as const, measure: 2 }];
    expect(mergeClaims(known, [refuted([1, 3]), { type: 'area', measure: 1 }])).toBe(known);
  });

  it('needs nothing beside an unreachable point', () => {
    const unreachable = { type: 'unreachable' as const, point: [0, 0] };
    expect(mergeClaims([refuted([1])], [unreachable, refuted([5])])).toEqual([unreachable]);
  });
});

describe('weightedPoints', () => {
  it("gives each point its mean share of a tree's leaves", () => {
    const leaf = (steps: number[], weights: number[]) => ({ steps, weights, multipliers: [], capacities: [] });
    const points = [0, 1, 2].map((x) => [x, 0]);
    const claim = { ...refuted([1]), points, nodes: [leaf([0, 2], [1, 1]), leaf([2], [30])] };
    expect(weightedPoints(claim)).toEqual([
      { point: [2, 0], weight: 0.75 },
      { point: [0, 0], weight: 0.25 },
    ]);
  });
});
