import { expect, test } from 'vitest';
import { readCircles } from '../../src/formats/read-places.js';
import { readDomain } from '../../src/formats/read-problem.js';
import { writeGeoJson } from '../../src/formats/write-geojson.js';
import { geodesicDistance } from '../../src/geometry/ellipsoid.js';
import { ringOf, signedArea } from '../../src/geometry/rings.js';
import { boxRing } from '../support/outlines.js';
import { resultWith } from '../support/result-with.js';

const domain = { polygon: boxRing(170, 60, 179, 70), coordinates: 'LON_LAT' };
const radius = 100_000;
const written = (center, options) =>
  writeGeoJson(
    resultWith({ domain, parameters: { radii: [radius] } }, [{ center, radius, name: '"</script>' }]),
    options,
  );

test('centers are points that read back, with or without outlines', () => {
  const center = [175 + 1 / 3, 65];
  const properties = { radius, name: '"</script>' };
  expect(JSON.parse(written(center))).toEqual({
    type: 'FeatureCollection',
    features: [{ type: 'Feature', properties, geometry: { type: 'Point', coordinates: center } }],
  });
  const { circles } = readCircles(written(center, { outlines: true }), readDomain(domain).domain);
  expect(circles).toEqual([{ center, ...properties }]);
});

test.each([
  ['inland', [175, 65], 1],
  ['across the antimeridian', [-179.5, 65], 2],
  ['on the antimeridian', [180, 0], 2],
  ['about the north pole', [40, 89.5], 1],
  ['at the south pole', [0, -90], 1],
])('an outline %s is closed, counterclockwise, on the map and of the right size', (_, center, parts) => {
  const { geometry } = JSON.parse(written(center, { outlines: true })).features[1];
  const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
  expect(rings).toHaveLength(parts);
  for (const ring of rings) {
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(signedArea(ringOf(ring))).toBeGreaterThan(0);
    for (const corner of ring.filter(([lon]) => Math.abs(lon) !== 180)) {
      expect(Math.abs(corner[0])).toBeLessThan(180);
      expect(geodesicDistance(center, corner)).toBeCloseTo(radius, 3);
    }
  }
  expect(readDomain({ text: JSON.stringify(geometry) }).domain.measure / (Math.PI * radius ** 2)).toBeCloseTo(1, 2);
});

test('flat circles get outlines in their own coordinates, and balls get none', () => {
  const features = (shape, center) => {
    const result = resultWith({ domain: shape, parameters: { radii: [500] } }, [{ center, radius: 500 }]);
    return JSON.parse(writeGeoJson(result, { outlines: true })).features;
  };
  expect(features({ disc: { radius: 400 } }, [10, 0])[1].geometry.coordinates[0][0]).toEqual([510, 0]);
  expect(features({ ball: { radius: 400 } }, [1, 2, 3]).map(({ geometry }) => geometry.coordinates)).toEqual([
    [1, 2, 3],
  ]);
});
