import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCircles } from '../../src/formats/read-places.js';
import { readDomain } from '../../src/formats/read-problem.js';
import { writeCsv } from '../../src/formats/write-csv.js';
import { boxRing } from '../support/outlines.js';
import { resultWith } from '../support/result-with.js';

const coordinate = fc.tuple(fc.integer(), fc.constantFrom(3e7, 7e20)).map(([whole, divisor]) => whole / divisor);
const name = fc
  .string({ unit: fc.constantFrom(...'=+-@\'",;\n\t xyü1'), minLength: 1 })
  .filter((text) => text === text.trim());

test.each([
  [{ disc: { radius: 1 } }, 2],
  [{ ball: { radius: 1 } }, 3],
  [{ polygon: boxRing(0, 0, 0.001, 0.001), coordinates: 'LON_LAT' }, 2],
])('circles in %j read back bit for bit, with their names', (domain, dimension) => {
  const center = fc.array(coordinate, { minLength: dimension, maxLength: dimension });
  const circle = fc.record({ center, radius: fc.constant(1.234), name }, { requiredKeys: ['center', 'radius'] });
  fc.assert(
    fc.property(fc.array(circle, { minLength: 1 }), (circles) => {
      const result = resultWith({ domain, parameters: { radii: [1.234] } }, circles);
      expect(readCircles(writeCsv(result), readDomain(domain).domain).circles).toEqual(circles);
    }),
    { seed: 10, numRuns: 100 },
  );
});

test("a circle carries its site's name and its whole price", () => {
  const sites = [{ center: [0, -1], name: '=HQ', price: 2 }];
  const input = { domain: { disc: { radius: 1 } }, parameters: { kinds: [{ radius: 2, price: 5 }], sites } };
  expect(writeCsv(resultWith(input, [{ center: [0, -1], radius: 2 }]))).toBe("x,y,radius,name,price\n0,-1,2,'=HQ,7\n");
  expect(writeCsv(resultWith(input, null))).toBe('x,y,radius\n');
});
