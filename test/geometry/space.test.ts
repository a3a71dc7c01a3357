import geographiclib from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { spaceOf } from '../../src/geometry/space.js';
import { boxRing, points } from '../support/outlines.js';

const onGlobe = (polygon) => readDomain({ polygon, coordinates: 'LON_LAT' }).domain;

test.each([
  [{ rectangle: { width: 2, height: 3 } }, 6, [2, 3], [2, 3.0000000000000004]],
  [{ triangle: { side: 2 } }, Math.sqrt(3), [1, Math.sqrt(3)], [0.1, 1]],
  [{ disc: { radius: 5 } }, 25 * Math.PI, [3, 4], [3, 4.00001]],
  [{ polygons: [[boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)]] }, 8, [1, 1.5], [1.5, 1.5]],
  [{ box: { width: 1, height: 2, depth: 3 } }, 6, [1, 2, 3], [1, 2, 3.00001]],
  [{ ball: { radius: 3 } }, 36 * Math.PI, [1, 2, 2], [1, 2, 2.00001]],
  [{ polytope: points('0 0 0, 1 0 0, 0 1 0, 0 0 1') }, 1 / 6, [0, 0, 1], [0.4, 0.4, 0.4]],
])('%j has its measure, and holds its boundary and no more', (input, measure, onBoundary, outside) => {
  const { domain } = readDomain(input);
  expect(domain.measure).toBeCloseTo(measure, 12);
  expect(spaceOf(domain.space).contains(domain.shape, onBoundary)).toBe(true);
  expect(spaceOf(domain.space).contains(domain.shape, outside)).toBe(false);
});

test.each([
  ['a continent', '30 40, 170 60, 150 75, 40 70'],
  ['a triangle over the equator', '-20 -35, 30 -10, 0 40'],
  ['a garden', '8.5 47.3, 8.5004 47.3001, 8.5001 47.3003'],
])('the area of %s is what GeographicLib finds for its finely divided edges', (_, text) => {
  const corners = points(text);
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  corners.forEach(([lon, lat], i) => {
    const [nextLon, nextLat] = corners[(i + 1) % corners.length];
    const pieces = Math.ceil(50 * Math.hypot(nextLon - lon, nextLat - lat)) + 10;
    for (let j = 0; j < pieces; j++) {
      polygon.AddPoint(lat + (j / pieces) * (nextLat - lat), lon + (j / pieces) * (nextLon - lon));
    }
  });
  expect(onGlobe(corners).measure / polygon.Compute(false, true).area).toBeCloseTo(1, 6);
});

test('on the globe, distances are geodesic and a place may have several names', () => {
  const { distance, contains } = spaceOf('globe');
  expect(distance([0, 0], [0, 90])).toBeCloseTo(10_001_965.729, 2);
  expect(contains(onGlobe(boxRing(170, 0, 180, 10)).shape, [-180, 5])).toBe(true);
  expect(contains(onGlobe(boxRing(0, 80, 10, 90)).shape, [-120, 90])).toBe(true);
  expect(contains(onGlobe(boxRing(0, 80, 10, 90)).shape, [5, -90])).toBe(false);
});
