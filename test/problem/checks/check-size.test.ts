import { expect, test } from 'vitest';
import { readRequest } from '../../../src/formats/read-problem.js';
import { boxRing } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const ALPS = { polygon: boxRing(6, 46, 10, 48), coordinates: 'LON_LAT' };

test.each([
  ['a small radius', SQUARE, 1e-5, {}],
  ['an absurd radius', SQUARE, 1e-25, {}],
  ['a high k', SQUARE, 0.01, { k: 500 }],
  ['a demanding zone', SQUARE, 0.01, { zones: [{ area: SQUARE, k: 500 }] }],
  ['a long strip', { rectangle: { width: 1e7, height: 1e-3 } }, 1, {}],
  ['a ball', { ball: { radius: 1 } }, 0.005, {}],
  ['kilometres taken for metres', ALPS, 10, {}],
])('%s needs too many circles, and the radius that the message names would do', (_, domain, radius, more) => {
  const read = (given) => readRequest({ domain, parameters: { radii: [given], ...more } });
  const { code, field, message } = refusal(() => read(radius));
  expect([code, field]).toEqual(['LIMIT_EXCEEDED', ['parameters', 'radii']]);
  const named = Number(/Use a radius of (\S+) or more/.exec(message)[1]);
  expect(read(named).problem.parameters.kinds[0].radius).toBe(named);
  expect(refusal(() => read(named / 1.5)).code).toBe('LIMIT_EXCEEDED');
});

test('the largest radius counts only while there are enough of it', () => {
  const read = (limit) =>
    readRequest({ domain: SQUARE, parameters: { kinds: [{ radius: 0.1, limit }, { radius: 1e-5 }] } });
  expect(read(null).problem.parameters.kinds).toHaveLength(2);
  expect(refusal(() => read(2)).message).toMatch(/circles of radius 0.00001/);
});

test('on the globe a radius may be at most 3,000 km', () => {
  const { message } = refusal(() => readRequest({ domain: ALPS, parameters: { radii: [4e6] } }));
  expect(message).toMatch(/and 3,000,000. Lengths on the globe are metres/);
});
