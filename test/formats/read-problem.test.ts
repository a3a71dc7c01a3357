import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDomain, readRequest } from '../../src/formats/read-problem.js';
import { InputError } from '../../src/problem/input-error.js';
import { boxRing } from '../support/outlines.js';
import { refusal } from '../support/refusal.js';

const REQUEST = {
  domain: { name: 'yard', polygons: [[boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)]] },
  parameters: {
    kinds: [{ radius: 1, price: 2, limit: 30 }],
    k: 2,
    separations: [{ radii: [1, 1], distance: 0.1 }],
    zones: [
      { area: { disc: { radius: 1 } }, k: 3 },
      { point: [3, 3], k: 4 },
    ],
    existing: [{ center: [0, 0], radius: 1 }],
    sites: [{ center: [1, 1], name: 'gate', price: 1 }],
    forbidden: [{ triangle: { side: 1 } }],
  },
  options: { timeLimit: 1, steps: [0.2, 0.1] },
};

const pathsIn = (value) =>
  typeof value === 'object'
    ? [[], ...Object.keys(value).flatMap((key) => pathsIn(value[key]).map((rest) => [key, ...rest]))]
    : [[]];

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], rest, replacement) });
}

/** What was read, or null after an InputError. Any other error fails the test. */
function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

test('any value in any place is refused as bad input, or gives a problem that reads back', () => {
  const odd = fc.oneof(
    fc.anything({ maxDepth: 2 }),
    fc.double(),
    fc.constantFrom(1e308, 1e-320, 1e29, 1e-29, -0, 0.5, 7),
  );
  fc.assert(
    fc.property(fc.constantFrom(...pathsIn(REQUEST)), odd, (path, value) => {
      const request = attempt(() => readRequest(replaced(REQUEST, path, value)));
      if (!request) return;
      const { domain, parameters } = request.problem;
      const again = readRequest({ domain: domain.input, parameters: parameters.input, options: request.options });
      expect(again).toEqual({ ...request, warnings: [] });
    }),
    { seed: 8, numRuns: 2000 },
  );
});

test('a damaged file is refused as bad input, or gives a domain with an area', () => {
  const file = fc.constantFrom(
    'title\n"x";"y";part\n0;0;a\n4,5;0;a\n0;3;a\n',
    'SRID=4326;GEOMETRYCOLLECTION (POINT (1 1), POLYGON Z ((0 0 1, 4 0 1, 0 3 1, 0 0 1)))',
    '{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,3]]]}}]}',
  );
  const noise = fc.string({ unit: fc.constantFrom(...'"\n\r\t,;.-()[]{}:e09 °x'), maxLength: 3 });
  fc.assert(
    fc.property(file, fc.nat(1000), fc.nat(4), noise, (text, position, cut, added) => {
      const at = position % text.length;
      const read = attempt(() => readDomain({ text: text.slice(0, at) + added + text.slice(at + cut) }));
      if (read) expect(read.domain.measure).toBeGreaterThan(0);
    }),
    { seed: 9, numRuns: 1500 },
  );
});

test('a request has no fields but its own', () => {
  expect(refusal(() => readRequest({ ...REQUEST, option: {} }))).toEqual({
    message: 'The input has no field "option". Did you mean "options"?',
    code: 'UNKNOWN_FIELD',
    field: ['option'],
  });
});

test('a domain that is already read stands in for the input', () => {
  const { domain } = readDomain(REQUEST.domain);
  expect(readRequest({ parameters: REQUEST.parameters }, domain).problem.domain).toBe(domain);
});
