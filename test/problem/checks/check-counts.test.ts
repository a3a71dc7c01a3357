import { expect, test } from 'vitest';
import { readRequest } from '../../../src/formats/read-problem.js';
import { refusal } from '../../support/refusal.js';

const read = (parameters, counts, options) =>
  readRequest({ domain: { disc: { radius: 1 } }, parameters, counts, options });

test('counts follow the radii as listed, and come out largest first', () => {
  expect(read({ radii: [1, 3, 2, 1] }, [4, 0, 2, 1]).question.inverse.counts).toEqual([0, 2, 5]);
});

test('radii give only proportions, so small ones are no problem', () => {
  expect(read({ radii: [1e-5] }, [7]).question.inverse.counts).toEqual([7]);
});

test('more balls than circles may be counted', () => {
  const input = { domain: { ball: { radius: 1 } }, parameters: { radii: [1] }, counts: [1_000_001] };
  expect(refusal(() => readRequest(input)).message).toMatch(/1,?000,?000/);
  expect(readRequest({ ...input, counts: [100_000] }).question.inverse.counts).toEqual([100_000]);
});

test.each([
  [{ radii: [1, 2] }, [3], {}, /It needs 2: one for each radius/],
  [{ radii: [1] }, [2.5], {}, /whole number/],
  [{ radii: [1], k: 3 }, [2], {}, /must add up to 3 or more/],
  [{ radii: [1, 2] }, [6000, 6000], {}, /the limit is 10,000/],
  [{ kinds: [{ radius: 1, limit: 2 }] }, [3], {}, /whose limit is 2/],
  [{ radii: [1] }, [3], { step: 0.1 }, /Use AUTO/],
])('%j with the counts %j is refused', (parameters, counts, options, message) => {
  const error = refusal(() => read(parameters, counts, options));
  expect(error).toMatchObject({ field: ['counts'], message: expect.stringMatching(message) });
});
