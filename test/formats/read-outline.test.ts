import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { publicData } from '../support/public-data.js';
import { refusal } from '../support/refusal.js';

const readFile = (...path) => readDomain({ text: readFileSync(join(...path), 'utf8') });

test.each([
  ['lawn.csv', 'plane', 3800],
  ['campus.wkt', 'plane', 147_050],
  ['colorado.geojson', 'globe', 2.6922e11],
  ['pyramid.json', 'solid', 2],
])('the example %s is read with no warning', (name, space, measure) => {
  const { domain, warnings } = readFile(import.meta.dirname, '../../examples/domains', name);
  expect([domain.space, warnings]).toEqual([space, []]);
  expect(domain.measure / measure).toBeCloseTo(1, 3);
});

test("a result file gives its domain, under the user's name", () => {
  const text = JSON.stringify({ format: 1, domain: { name: 'old', disc: { radius: 2 } } });
  expect(readDomain({ text, name: 'new' }).domain.input).toEqual({ name: 'new', disc: { radius: 2 } });
});

test('a JSON domain that names no coordinates takes those that the user gives', () => {
  expect(readDomain({ text: '{"polygon":[[0,0],[1,0],[0,1]]}', coordinates: 'LON_LAT' }).domain.space).toBe('globe');
});

test.each([
  [' \n', /is empty/],
  ['PK\x03\x04', /Excel workbook or a zipped shapefile/],
  ['<?xml version="1.0"?><kml/>', /KML/],
  ["\0\0'\n\0\0", /binary file/],
  ['// '.repeat(60), /is not GeoJSON/],
  ['Dear colleague', /is not GeoJSON, WKT or a table/],
])('%j is named for what it is', (text, message) => {
  const error = refusal(() => readDomain({ text }));
  expect(error).toEqual({ code: 'INVALID_FILE', field: ['domain', 'text'], message: expect.stringMatching(message) });
});

test.each(['0,0\n', '[0,0],', 'POINT(0 0),'])('a file of far too many %j is refused unread', (item) => {
  const text = (item.startsWith('[') ? '[' : '') + item.repeat(3_000_001);
  expect(refusal(() => readDomain({ text })).message).toMatch(/over 3,000,000 positions or rows/);
});

const folder = publicData('domains');

describe.skipIf(!folder)('public outlines', () => {
  // Square kilometres as published, which the coarse outlines meet within a few per cent.
  test.each([
    ['switzerland', 41_285, 1],
    ['south-africa', 1_221_037, 2],
    ['greenland', 2_166_086, 17],
    ['fiji', 18_274, 21],
    ['lake-victoria', 68_800, 1],
    ['faroe-islands', 1393, 11],
    ['yellowstone', 8983, 1],
    ['denver', 401, 1],
  ])('%s has its area and its parts, and reads back', (name, area, parts) => {
    const { domain } = readFile(folder, `${name}.geojson`);
    expect(domain.measure / 1e6 / area).toBeCloseTo(1, 1);
    expect(domain.shape.polygons).toHaveLength(parts);
    expect(readDomain(domain.input)).toEqual({ domain, warnings: [] });
  });

  test('WKT and CSV give the same domains as GeoJSON', () => {
    const text = readFileSync(join(folder, 'south-africa.wkt'), 'utf8');
    expect(readDomain({ text, coordinates: 'LON_LAT' })).toEqual(readFile(folder, 'south-africa.geojson'));
    expect(readFile(folder, 'switzerland.csv')).toEqual(readFile(folder, 'switzerland.geojson'));
  });

  test('Denver loses its collapsed hole, with a warning', () => {
    expect(readFile(folder, 'denver.geojson').warnings.join()).toMatch(
      /repeated points.*ring with no area, first hole 1/,
    );
  });
});

const CLEAN = /^accepted$/;
const VERDICTS = {
  valid_feature_null_properties: CLEAN,
  valid_featurecollection: CLEAN,
  valid_featurecollection_bboxes: CLEAN,
  valid_featurecollection_multiple_feature_types: /^mended.*ignored .* beside the polygons/,
  valid_featurecollection_with_geometrycollection: /^mended.*ignored 1 point/,
  valid_geometry_bbox: CLEAN,
  valid_geometry_geometrycollection: /^mended.*ignored 1 point/,
  valid_geometry_multipolygon: CLEAN,
  valid_geometry_polygon: CLEAN,
  invalid_exterior_not_ccw: CLEAN,
  invalid_interior_not_cw: CLEAN,
  invalid_incorrect_geometry_data_type: /^refused.*a LineString needs/,
  invalid_less_three_unique_nodes: /^refused.*has no area/,
  invalid_unclosed: /^mended.*closed 1 unclosed ring/,
  invalid_feature_no_properties: CLEAN,
  invalid_geometry_coordinates_1d: /^refused.*has 5 .* needs a list of positions/,
  invalid_geometry_coordinates_empty_position: /^refused.*an empty list .* needs a position/,
  invalid_geometry_coordinates_missing: /^refused.*has nothing .* needs a list of rings/,
  invalid_geometry_depth_deep_polygon: /^refused.*nested/,
  invalid_geometry_depth_shallow_multipolygon: /^refused.*nested/,
  invalid_geometry_depth_shallow_polygon: /^refused.*nested/,
  invalid_geometry_mislabeled_point: /^refused.*a MultiPolygon needs/,
  invalid_geometry_wrong_geometry_type: /^refused.*the type "SomeThingElse"/,
  problematic_3d_coordinates: CLEAN,
  problematic_4d_coordinates: CLEAN,
  problematic_crosses_antimeridian: /^mended.*at the antimeridian/,
  problematic_duplicate_nodes: /^mended.*repeated point/,
  problematic_excessive_coordinate_precision: CLEAN,
  problematic_excessive_vertices: CLEAN,
  problematic_holes: CLEAN,
  problematic_inner_and_exterior_ring_intersect: /^refused.*leaves its outer ring.*at \(13.38/,
  problematic_multitype_geometry_with_just_one_geometry: CLEAN,
  problematic_outside_lat_lon_boundaries: /^refused.*-190.6.*cannot be longitude and latitude/,
  problematic_self_intersection_large: /^refused.*crosses itself at \(13.38/,
  problematic_self_intersection_small: /^refused.*crosses itself at \(13.37/,
  problematic_wrong_bbox_coordinate_order: CLEAN,
  problematic_crs_defined: /^refused.*EPSG::32632.*--planar/,
  problematic_geometry_not_wrapped: CLEAN,
};

test.skipIf(!folder)('each GeoJSON conformance case has its verdict', () => {
  const files = readdirSync(join(folder, 'conformance'), { recursive: true }).filter((file) =>
    file.endsWith('.geojson'),
  );
  const verdicts = files.map((file) => {
    const name = /(\w+)\.geojson$/.exec(file)[1];
    try {
      const { warnings } = readFile(folder, 'conformance', file);
      return [name, warnings.length > 0 ? `mended: ${warnings}` : 'accepted'];
    } catch (error) {
      return [name, `refused: ${error.userErrors[0].message}`];
    }
  });
  const expected = Object.entries(VERDICTS).map(([name, verdict]) => [name, expect.stringMatching(verdict)]);
  expect(Object.fromEntries(verdicts)).toEqual(Object.fromEntries(expected));
});

const drawn = (properties, coordinates) =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Point', coordinates } });

test.each([
  [{ text: drawn({ radius: 2000 }, [8, 47]) }, 1],
  [{ text: drawn({ radius: '2 km' }, [180, -17]) }, 1],
  [{ text: '{"type":"Circle","coordinates":[8,47],"radius":2000}' }, 1],
  [{ text: drawn({ radius: 2000 }, [5e5, 5e6]), coordinates: 'PLANAR' }, 1],
  [{ text: 'lon,lat,radius_km\n8,47,2\n9,47,2\n8,48,2' }, 3],
])('%j is made of drawn circles', (input, count) => {
  const { domain, warnings } = readDomain(input);
  expect(domain.measure / (Math.PI * 2000 ** 2)).toBeCloseTo(count, 4);
  expect(warnings).toEqual([expect.stringMatching(/with a radius for .*fall short of it by about 0.0094/)]);
});

test('an Osmosis polygon file has its holes, and lies on the globe', () => {
  const text = 'town\n1\n 8.0E+00 47\n 9 47\n 8 48\nEND\n!2\n 8.1 47.1\n 8.2 47.1\n 8.1 47.2\nEND\nEND\n';
  const wkt = 'SRID=4326;POLYGON ((8 47, 9 47, 8 48, 8 47), (8.1 47.1, 8.2 47.1, 8.1 47.2, 8.1 47.1))';
  expect(readDomain({ text })).toEqual({
    domain: readDomain(readDomain({ text: wkt }).domain.input).domain,
    warnings: [],
  });
});

test('the northern hemisphere is refused with its true reach', () => {
  const text = 'SRID=4326;POLYGON ((-180 0, 0 0, 180 0, 180 90, 0 90, -180 90, -180 0))';
  expect(refusal(() => readDomain({ text })).message).toMatch(/reaches 10,002 km from its middle near \(-?\d+, 90\)/);
});

test.each([
  ['Ort,x,y\nAu,0,0\nBerg,40,0\nDorf,0,30', /give the file with --points/],
  ['LINESTRING (0 0, 40 0, 40 30, 0 30, 0 1)', /has only closed lines/],
])('%j may not be what was meant, and says so', (text, warning) => {
  expect(readDomain({ text }).warnings).toEqual([expect.stringMatching(warning)]);
});
