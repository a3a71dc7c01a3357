import { expect, test } from 'vitest';
import { shownBound } from '../../src/formats/shown-bound.js';

test('an open bound is cut to the side on which it is true', () => {
  expect(shownBound({ cost: 1.2345678, density: 1.1309 }, { cost: 2 })).toEqual({ cost: 1.23456, density: 1.13 });
  expect(shownBound({ cost: 1_234_567, density: null }, null)).toEqual({ cost: 1_234_567, density: null });
  expect(shownBound({ cost: 0, density: null, share: 0.84651 }, { cost: 1, share: 0.8 }).share).toBe(0.8466);
});

test('a bound that meets its answer reads as the answer does', () => {
  for (const bound of [
    { cost: 1.2345678, density: 1.1309 },
    { cost: 0, density: null, share: 0.84651 },
  ])
    expect(shownBound(bound, { ...bound })).toEqual(bound);
});
