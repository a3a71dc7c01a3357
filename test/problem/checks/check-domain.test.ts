import { expect, test } from 'vitest';
import { readDomain } from '../../../src/formats/read-problem.js';
import { domainKey } from '../../../src/problem/keys.js';
import { boxRing, points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

test.each([
  [null, 'domain', /domain is missing/],
  [{}, 'domain', /has no shape/],
  [{ disc: { radius: 1 }, ball: { radius: 1 } }, 'domain', /has disc and ball. It takes exactly one/],
  [{ rectangel: {} }, 'domain.rectangel', /Did you mean "rectangle"\?/],
  [{ rectangle: { width: 1 } }, 'domain.rectangle.height', /is missing. It must be a finite number above 0/],
  [{ rectangle: { width: 0, height: 1 } }, 'domain.rectangle.width', /above 0, not 0/],
  [{ triangle: { side: NaN } }, 'domain.triangle.side', /not NaN/],
  [{ disc: { radius: '1' } }, 'domain.disc.radius', /not "1"/],
  [{ disc: { radius: 1e308 } }, 'domain.disc.radius', /from 1e-30 to 1e\+30, not 1e\+308/],
  [{ ball: { radius: 1e-320 } }, 'domain.ball.radius', /from 1e-30 to 1e\+30, not 1e-320/],
  [{ box: { width: 1, height: 1, depth: 1e-20 } }, 'domain.box', /next to no volume/],
  [{ disc: { radius: 1 }, coordinates: 'LON_LAT' }, 'domain.coordinates', /cannot be LON_LAT for a disc/],
  [{ disc: { radius: 1 }, name: 'a\0' }, 'domain.name', /no NUL/],
  [{ polygon: points('0 0, 1 1') }, 'domain.polygon', /has no area/],
  [{ polygon: points('0 0, 0.1 0.3, 0.3 0.9, 0.2 0.6') }, 'domain.polygon', /has no area/],
  [{ polygon: points('0 0, 1e-320 0, 0 1e-320') }, 'domain.polygon', /has no area/],
  [{ polygon: points('0 0, 1 0, 1 1e308') }, 'domain.polygon', /polygon\[2\]\[1\] must be a finite number within/],
  [{ polygon: points('0 0, 1 0 0, 1 1') }, 'domain.polygon', /polygon\[1\] must be a list of 2 coordinates/],
  [{ polygon: boxRing(1e12, 0, 1e12 + 1, 1) }, 'domain.polygon', /nearer origin/],
  [{ polygon: Array(1_000_002).fill([0, 0]) }, 'domain.polygon', /the limit is 1,000,000/],
  [{ polytope: points('0 0 0, 1 0 0, 0 1 0, 1 1 0') }, 'domain.polytope', /has no volume/],
])('case %# is refused at its field', (input, field, message) => {
  const error = refusal(() => readDomain(input));
  expect(error.field.join('.')).toBe(field);
  expect(error.message).toMatch(message);
});

test.each([
  [{ rectangle: { width: 2, height: 1 } }, { polygon: points('2 1, 2 0, 1 0, -0 0, 0 1, 2 1') }],
  [{ triangle: { side: 1 } }, { polygon: points('0 0, 0.5 0.8660254037844386, 1 0'), disc: null }],
  [
    { box: { width: 1, height: 2, depth: 3 } },
    { polytope: points('1 2 3, 0 0 0, 1 0 0, 0 2 0, 0 0 3, 1 2 0, 1 0 3, 0 2 3') },
  ],
])('%j is one domain however it is written, and keeps its name', (builtIn, written) => {
  const [a, b] = [builtIn, { ...written, name: 'mine' }].map((input) => readDomain(input).domain);
  expect(b.input).toEqual({ name: 'mine', ...builtIn });
  expect(b.shape).toEqual(a.shape);
  expect(domainKey(b)).toBe(domainKey(a));
});

test('a polytope is the hull of its points, with a warning for those left out', () => {
  const { domain, warnings } = readDomain({ polytope: points('0 0 0, 3 0 0, 0 3 0, 0 0 3, 0.5 0.5 0.5') });
  expect(domain.measure).toBe(4.5);
  expect(warnings).toEqual(['domain.polytope: took the convex hull, which leaves out 1 point, first (0.5, 0.5, 0.5).']);
});
