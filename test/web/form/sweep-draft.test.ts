import { expect, test } from 'vitest';
import { readSweep } from '../../../src/web/form/sweep-draft.js';

const read = (typed, space = 'plane') =>
  readSweep((field) => ({ shape: 'square:1', radii: '1', ...typed })[field] ?? '', space, 5000);

test('reads lists and ranges as typed', () => {
  const { values, size } = read({
    question: 'shares',
    radii: '0.5, 0.1 to 0.3 by 0.1',
    k: '1..2',
    shares: '57% to 0.59 step 1%',
  });
  expect(values).toEqual({ radii: [0.1, 0.2, 0.3, 0.5], ratios: [], k: [1, 2], shares: [0.57, 0.58, 0.59] });
  expect(size).toBe(24);
  expect(read({ radii: '500m to 1.1km by 300 m' }, 'globe').values.radii).toEqual([500, 800, 1100]);
});

test.each([
  [{ radii: '0,1 to 0,3' }, { radii: /one number/ }],
  [{ radii: '1 to 3' }, { radii: /step/ }],
  [{ k: '1-3' }, { k: /Write a range as/ }],
  [{ k: '1.5' }, { k: /whole/ }],
  [{ shape: 'lawn' }, { shape: /square:1/ }],
])('refuses %o', (typed, faults) => {
  const [[field, message]] = Object.entries(faults);
  expect(read(typed)).toMatchObject({ input: null, errors: { [field]: expect.stringMatching(message) } });
});
