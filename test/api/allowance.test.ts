import { expect, it } from 'vitest';
import { Allowance } from '../../src/api/allowance.js';

it('admits a million circles on a long outline, but not a page of such answers', () => {
  const allowance = new Allowance();
  const domain = { polygon: Array.from({ length: 100_000 }, (_, i) => [i, 0]) };
  allowance.admitCircles(1_000_000);
  expect(allowance.admit(domain)).toBe(domain);
  expect(() => Array.from({ length: 50 }, () => allowance.admit(domain))).toThrow('smaller page');
});
