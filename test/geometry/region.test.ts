import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { chartFor } from '../../src/geometry/chart-for.js';
import { distanceToEdge } from '../../src/geometry/rings.js';
import { geometryOf } from '../../src/geometry/shapes/geometry-of.js';
import { boxRing, points } from '../support/outlines.js';

function working(input) {
  const { space, shape } = readDomain(input).domain;
  const chart = chartFor(space, shape);
  return { chart, region: geometryOf(shape).region(chart) };
}

const coordinate = fc.integer({ min: -1000, max: 1000 }).map((thousandths) => thousandths / 1000);

test('a far, small rectangle is moved to the origin and scaled to about one unit', () => {
  const { chart, region } = working({ polygon: boxRing(1000, 2000, 1000.125, 2000.0625) });
  expect(region).toMatchObject({ box: { low: [-0.5, -0.25], high: [0.5, 0.25] }, area: 0.5, convex: true, slack: 0 });
  expect(chart.fromPlane(0.5, 0.25)).toEqual([1000.125, 2000.0625]);
  expect(region.edgesNear(0.4, -0.1, 0.6, 0.1)).toEqual([1]);
});

test('a disc stays a disc', () => {
  const { region } = working({ disc: { radius: 4 } });
  expect(region.disc).toEqual({ x: 0, y: 0, radius: 0.5 });
  expect(region.nearestBoundary(0, 2)).toEqual({ x: 0, y: 0.5, distance: 1.5 });
  expect([region.contains(0.5, 0), region.contains(0.4, 0.4)]).toEqual([true, false]);
});

test('the indexes of a concave outline agree with its formula and with a scan of its edges', () => {
  const reach = (angle) => 0.4 + 0.1 * Math.sin(9 * angle);
  const angles = Array.from({ length: 900 }, (_, i) => (2 * Math.PI * i) / 900);
  const { chart, region } = working({ polygon: angles.map((a) => [reach(a) * Math.cos(a), reach(a) * Math.sin(a)]) });
  expect(region.convex).toBe(false);
  fc.assert(
    fc.property(coordinate, coordinate, (x, y) => {
      const at = chart.toPlane([x, y]);
      const scanned = Math.min(...angles.map((_, edge) => distanceToEdge(region.edges, 4 * edge, ...at)));
      const nearest = region.nearestBoundary(...at);
      expect(nearest.distance).toBe(scanned);
      expect(Math.hypot(nearest.x - at[0], nearest.y - at[1])).toBeCloseTo(scanned, 12);
      if (scanned > 1e-3) expect(region.contains(...at)).toBe(Math.hypot(x, y) < reach(Math.atan2(y, x)));
    }),
    { seed: 6, numRuns: 300 },
  );
});

test.each(['-70 60, -20 70, -30 83.5, -73 78', '-30 -30, 30 30, -30 40', '0 80, 170 80, 90 90'])(
  'the true edges of %s on the globe lie within the slack of the rings',
  (text) => {
    const corners = points(text);
    const { chart, region } = working({ polygon: corners, coordinates: 'LON_LAT' });
    const strays = corners.flatMap(([lon, lat], i) => {
      const [nextLon, nextLat] = corners[(i + 1) % corners.length];
      return Array.from({ length: 997 }, (_, j) => {
        const point = [lon + (j / 997) * (nextLon - lon), lat + (j / 997) * (nextLat - lat)];
        return region.nearestBoundary(...chart.toPlane(point)).distance;
      });
    });
    expect(Math.max(...strays)).toBeLessThan(region.slack);
    expect(region.slack).toBeLessThanOrEqual(1e-6);
  },
);

test('a polar cap holds its pole and both sides of its seam', () => {
  const { chart, region } = working({ polygon: boxRing(-180, 70, 180, 90), coordinates: 'LON_LAT' });
  const inside = (point) => region.contains(...chart.toPlane(point));
  expect(points('0 90, 179.9 80, -179.9 80, 0 69').map(inside)).toEqual([true, true, true, false]);
});
