import { expect, test } from 'vitest';
import { readProblem, readRequest } from '../../../src/formats/read-problem.js';
import { spaceOf } from '../../../src/geometry/space.js';
import { boxRing, points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const ALPS = { polygon: boxRing(6, 46, 10, 48), coordinates: 'LON_LAT' };
const radii = [0.5, 0.25];
const read = (parameters, domain = SQUARE) => readProblem({ domain, parameters }).problem.parameters;

test.each([
  [{}, 'radii', /is missing/],
  [{ radii: [] }, 'radii', /1 or more radii, not an empty list/],
  [{ radii: [0.5, -1] }, 'radii', /radii\[1\] must be a finite number above 0, not -1/],
  [{ radii: [Infinity] }, 'radii', /not Infinity/],
  [{ radii: [1e-320] }, 'radii', /from 1e-30/],
  [{ radii: [1e20] }, 'radii', /radii must lie between 1e-8 and 1,000,000/],
  [{ radii: [0.5, 1e-12] }, 'radii', /has the radius 1e-12/],
  [{ radii: Array.from({ length: 17 }, (_, i) => i + 1) }, 'radii', /has 17 radii, and the limit is 16/],
  [{ radius: 1 }, 'radius', /Did you mean "radii"\?/],
  [{ radii, kinds: [{ radius: 1 }] }, 'kinds', /one of the two/],
  [{ radii, k: 1.5 }, 'k', /a whole number from 1 to 1000, not 1.5/],
  [{ radii, k: 1001 }, 'k', /from 1 to 1000/],
  [{ radii, separation: -1 }, 'separation', /0 or more/],
  [{ radii, separations: [{ radii: [0.5, 0.3], distance: 1 }] }, 'separations.0.radii', /0.5 or 0.25, not 0.3/],
  [{ kinds: [{ radius: 1, price: 2 }, { radius: 2 }] }, 'kinds', /no price for the radius 2/],
  [{ kinds: [{ radius: 1, limit: 2 }, { radius: 1 }] }, 'kinds', /radius 1 twice/],
  [{ kinds: [{ radius: 1, price: 0 }] }, 'kinds', /price 0 and no limit/],
  [{ kinds: [{ radius: 1, limit: -1 }] }, 'kinds.0.limit', /whole number from 0/],
  [{ radii, centers: 'inside' }, 'centers', /DOMAIN or ANYWHERE/],
  [{ radii, sites: [] }, 'sites', /1 or more sites/],
  [{ radii, existing: [{ center: [0, 0, 0], radius: 1 }] }, 'existing.0.center', /2 coordinates/],
  [{ radii, zones: [{ k: 2 }] }, 'zones', /exactly one of area and point/],
  [{ radii, zones: [{ k: 2, point: [2, 0] }] }, 'zones.0.point', /outside the domain, at \(2, 0\)/],
  [{ radii, zones: [{ k: 2, area: { polygon: boxRing(1, 0, 2, 1) } }] }, 'zones.0.area', /does not overlap/],
  [{ radii, zones: [{ k: 2, area: ALPS }] }, 'zones.0.area', /but the domain is in flat coordinates/],
  [{ radii, sitesText: 'x,y\n1,one' }, 'sitesText', /"one" for "y" in line 2/],
])('%j is refused at its field', (parameters, field, message) => {
  const error = refusal(() => read(parameters));
  expect(error.field.join('.')).toBe(`parameters.${field}`);
  expect(error.message).toMatch(message);
});

test('radii are rounded, sorted and made distinct, and null counts as absent', () => {
  const input = { domain: SQUARE, parameters: { radii: [0.25, 0.5500000000000002, 0.55], k: null, sites: null } };
  const { problem, warnings } = readProblem(input);
  expect(problem.parameters.input).toEqual({ radii: [0.55, 0.25], k: 1 });
  expect(problem.parameters.kinds[1]).toEqual({ radius: 0.25, cost: Math.PI / 16, limit: Infinity });
  expect(warnings).toEqual(['parameters.radii: dropped a repeat of the radius 0.55.']);
});

test('the larger separation holds, and one that every pair has is written once', () => {
  const pair = (a, b, distance) => ({ radii: [a, b], distance });
  const mixed = read({ radii, separation: 0.2, separations: [pair(0.25, 0.5, 0.3), pair(0.5, 0.5, 0.1)] });
  expect(mixed.separation).toEqual(points('0.2 0.3, 0.3 0.2'));
  expect(mixed.input).toEqual({ radii, k: 1, separation: 0.2, separations: [pair(0.5, 0.25, 0.3)] });
  expect(read({ radii: [0.5], separations: [pair(0.5, 0.5, 1)] })).toEqual(read({ radii: [0.5], separation: 1 }));
  expect(read({ radii, separation: 0 })).toEqual(read({ radii }));
});

test('where only sites have prices, kinds cost nothing, and the cheapest site in a place is kept', () => {
  const sites = [
    { center: [1, 1], name: 'dear', price: 5 },
    { center: [1, 1], name: 'cheap', price: 2 },
    { center: [0, 0] },
  ];
  const { problem, warnings } = readProblem({ domain: SQUARE, parameters: { radii, sites } });
  expect(problem.parameters).toMatchObject({ priced: true, kinds: [{ cost: 0 }, { cost: 0 }] });
  expect(problem.parameters.sites).toEqual([{ center: [0, 0], price: 0 }, sites[1]]);
  expect(warnings).toHaveLength(2);
});

test('a zone is clipped to the domain, and its input is not', () => {
  const area = { polygon: boxRing(0.5, 0.5, 2, 2) };
  const { zones, input } = read({
    radii,
    k: 2,
    zones: [
      { area, k: 3 },
      { area, k: 4 },
      { point: [0, 0], k: 2 },
    ],
  });
  expect(zones.map(({ shape, k }) => [spaceOf('plane').measure(shape), k])).toEqual([[0.25, 4]]);
  expect(input.zones).toEqual([{ area, k: 4 }]);
});

test('a zone that is clear of the outline is kept whole or refused', () => {
  const frame = { polygons: [[boxRing(0, 0, 9, 9), boxRing(4, 4, 8, 8)]] };
  const zonesOf = (ring) => read({ radii, zones: [{ area: { polygon: ring }, k: 2 }] }, frame).zones;
  expect(spaceOf('plane').measure(zonesOf(boxRing(1, 1, 3, 3))[0].shape)).toBe(4);
  expect(refusal(() => zonesOf(boxRing(5, 5, 6, 6))).code).toBe('OUTSIDE_DOMAIN');
});

test.each([
  [{ disc: { radius: 1 } }, { polygon: boxRing(0.8, 0.8, 2, 2) }, { polygon: boxRing(0.6, 0.6, 2, 2) }],
  [
    { ball: { radius: 1 } },
    { polytope: points('1 1 1, 2 1 1, 1 2 1, 1 1 2') },
    { box: { width: 2, height: 2, depth: 2 } },
  ],
  [
    { box: { width: 1, height: 1, depth: 1 } },
    { polytope: points('1 0 0, 2 0 0, 1 1 0, 1 0 1') },
    { ball: { radius: 1 } },
  ],
])('in %j a zone stays whole, unless it lies outside', (domain, outside, overlapping) => {
  const zonesOf = (area) => read({ radii, zones: [{ area, k: 2 }] }, domain).zones;
  expect(refusal(() => zonesOf(outside)).code).toBe('OUTSIDE_DOMAIN');
  expect(zonesOf(overlapping)[0].shape).toEqual(
    readProblem({ domain: overlapping, parameters: { radii } }).problem.domain.shape,
  );
});

test('forbidden areas are united, and take the sites in their interior', () => {
  const forbidden = [{ polygon: boxRing(1, 0, 2, 1) }, { disc: { radius: 0.1 } }, SQUARE];
  const sites = points('1 0.5, 1 1, -0.05 0, 3 3').map((center) => ({ center }));
  const parameters = read({ radii, forbidden, sites });
  expect(parameters.input.forbidden).toEqual([{ rectangle: { width: 2, height: 1 } }, { disc: { radius: 0.1 } }]);
  expect(parameters.sites.map(({ center }) => center)).toEqual(points('1 1, 3 3'));
  expect(refusal(() => read({ radii, forbidden }, { ball: { radius: 1 } })).code).toBe('INVALID_VALUE');
});

test('on the globe, areas take its coordinates, a cut is no boundary, and the far side is left out', () => {
  const domain = { polygon: boxRing(175, -20, -175, -15), coordinates: 'LON_LAT' };
  const forbidden = [{ polygon: boxRing(179, -18, -179, -17) }];
  const sites = points('180 -17.5, 180 -16, 0 17').map((center) => ({ center }));
  expect(read({ radii: [1e5], forbidden, sites }, domain).sites).toEqual([sites[1]]);
  expect(read({ radii: [1e5], forbidden }, ALPS).forbidden).toEqual([]);
});

test('files add to the lists, and leave no text in the canonical input', () => {
  const existing = [{ center: [9, 47], radius: 500 }];
  const parameters = { radii: [1e4], existing, existingText: 'lat;lon\n46,5;7', sitesText: 'POINT (8 47)' };
  const { problem, warnings } = readProblem({ domain: ALPS, parameters });
  expect(problem.parameters.input).toEqual({
    radii: [1e4],
    k: 1,
    existing: [{ center: [7, 46.5], radius: 1e4 }, ...existing],
    sites: [{ center: [8, 47] }],
  });
  expect(warnings).toEqual(['parameters.existingText: gave the radius 10000 m to the circles that have none.']);
});

test('a canonical input with everything in it reads back the same, with no warning', () => {
  const first = readRequest({
    domain: { polygon: points('0 0, 1 0.1, 0.3 0.9') },
    parameters: {
      kinds: [
        { radius: 0.1 + 0.2, price: 1, limit: 3 },
        { radius: 0.5, price: 2 },
      ],
      separations: [{ radii: [0.3], distance: 0.1 }],
      zones: [
        { point: [0.3, 0.3], k: 3 },
        { area: { name: 'core', triangle: { side: 0.7 } }, k: 2 },
      ],
      existing: [
        { center: [1, 1], radius: 0.2, name: 'b' },
        { center: [0, 0], radius: 0.1 },
      ],
      sites: [{ center: [0.5, 0.5], price: 1 }, { center: [0.1, 0.1] }, { center: [0.1, 0.1] }],
      forbidden: [{ triangle: { side: 0.4 } }, { polygon: boxRing(0.1, 0.1, 0.45, 0.2) }],
    },
    options: { step: 0.1 },
  });
  const { domain, parameters } = first.problem;
  const stored = JSON.stringify({ domain: domain.input, parameters: parameters.input, options: first.options });
  expect(readRequest(JSON.parse(stored))).toEqual({ ...first, warnings: [] });
});
