import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { chartFor } from '../../src/geometry/chart-for.js';
import { destination, geodesicDistance } from '../../src/geometry/ellipsoid.js';
import { LIMITS } from '../../src/problem/limits.js';
import { boxRing } from '../support/outlines.js';

const share = fc.integer({ min: 0, max: 1000 }).map((thousandths) => thousandths / 1000);
const AZIMUTHS = Array.from({ length: 24 }, (_, i) => 15 * i);

describe.each([
  ['Russia', [20, 41, 190, 82], 1e6],
  ['Africa', [-18, -35, 52, 38], LIMITS.largestGlobeRadius],
  ['Fiji', [176, -21, 182, -12], 1e5],
  ['the Antarctic', [-180, -90, 180, -60], 1e6],
  ['a garden', [8.5, 47.3, 8.5004, 47.3003], 10],
])('the chart of %s', (_, [west, south, east, north], largest) => {
  const { shape } = readDomain({ polygon: boxRing(west, south, east, north), coordinates: 'LON_LAT' }).domain;
  const chart = chartFor('globe', shape);
  const place = fc.tuple(share, share).map(([x, y]) => [west + x * (east - west), south + y * (north - south)]);

  test('holds each geodesic circle between two circles that differ by under 0.2%', () => {
    fc.assert(
      fc.property(place, share, (center, size) => {
        const radius = largest * 0.001 ** size;
        const inner = chart.innerCircle(...chart.toPlane(center), radius);
        const outer = chart.outerCircle(...chart.toPlane(center), radius);
        const rim = AZIMUTHS.map((azimuth) => chart.toPlane(destination(center, azimuth, radius)));
        const distancesFrom = (circle) => rim.map(([x, y]) => Math.hypot(x - circle.x, y - circle.y));
        expect(Math.min(...distancesFrom(inner))).toBeGreaterThan(inner.radius);
        expect(Math.max(...distancesFrom(outer))).toBeLessThan(outer.radius);
        expect(inner.radius / outer.radius).toBeGreaterThan(0.998);
      }),
      { seed: 4, numRuns: 150 },
    );
  });

  test('puts the domain in a disc one unit wide, leads back, and knows its scale', () => {
    fc.assert(
      fc.property(place, (point) => {
        const [x, y] = chart.toPlane(point);
        expect(Math.hypot(x, y)).toBeLessThan(0.501);
        expect(geodesicDistance(point, chart.fromPlane(x, y))).toBeLessThan(3e-8);
        const [nearX, nearY] = chart.toPlane(destination(point, 60, 1));
        expect(Math.hypot(nearX - x, nearY - y) / chart.scaleAt(x, y)).toBeCloseTo(1, 6);
      }),
      { seed: 5, numRuns: 100 },
    );
  });
});
