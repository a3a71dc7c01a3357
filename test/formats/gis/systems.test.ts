import { describe, expect, test } from 'vitest';
import { spaceOf } from '../../../src/geometry/space.js';
import { readDomain, readFiles } from '../../../src/index.js';
import { blob, collection, describeWithGdal, gdalFolder } from '../../support/gdal.js';
import { boxRing } from '../../support/outlines.js';

const { distance } = spaceOf('globe');
const square = (x, y, side) => `POLYGON((${[...boxRing(x, y, x + side, y + side), [x, y]].map((it) => it.join(' '))}))`;

describeWithGdal('against GDAL and PROJ', () => {
  const { run, write, file } = gdalFolder();

  test.each([
    [25832, 'UTM', [9.2, 48.8]],
    [3857, 'Web Mercator', [24.9, 60.2]],
    [2056, 'the Swiss grid', [7.4, 46.9]],
    [5514, 'Krovak', [14.4, 50.1]],
    [3003, 'a shift of its own for Sardinia', [9.1, 40.1]],
    [3035, 'northing first', [2.3, 41.6]],
    [4230, 'degrees on an old datum', [21, 39.5]],
    [2263, 'US survey feet', [-73.9, 40.7]],
    [5070, 'Albers', [-105, 39.7]],
    [31983, 'Brazil', [-46.6, -23.5]],
    [2053, 'westing and southing', [28.5, -26]],
    [22992, 'Egypt', [31.2, 30]],
    [3375, 'an oblique Mercator', [101.7, 3.1]],
    [5179, 'a datum that has been renamed', [127, 37.5]],
    [2193, 'New Zealand', [174.8, -41.3]],
  ])('EPSG:%i, %s: the same area and place from a .prj', async (code, _, middle) => {
    const text = collection(['Polygon', [blob(middle, 0.1), blob(middle, 0.02)]]);
    write('area.geojson', text);
    run('ogr2ogr', `-t_srs EPSG:${code} ${code}.shp area.geojson`);
    const read = await readFiles({ domain: { file: file(`${code}.shp`) } });
    const expected = readDomain(text);
    expect(read.measure / expected.measure).toBeCloseTo(1, 5);
    expect(distance(read.domain.polygons![0][0][0], expected.domain.polygons![0][0][0])).toBeLessThan(0.05);
    expect(read.source).toEqual({ crs: `EPSG:${code}` });
  });

  test.each([31467, 5677])('EPSG:%i is told from its twin with the other order of axes', async (code) => {
    write('twin.geojson', collection(['Polygon', [blob([9.2, 48.8], 0.1)]]));
    run('ogr2ogr', `-t_srs EPSG:${code} ${code}.shp twin.geojson`);
    expect((await readFiles({ domain: { file: file(`${code}.shp`) } })).source).toEqual({ crs: `EPSG:${code}` });
  });

  test('a system with no code is read from its parameters', async () => {
    const text = collection(['Polygon', [blob([-60, 10], 0.1)]]);
    write('own.geojson', text);
    write('own.txt', '+proj=lcc +lat_1=8 +lat_2=12 +lat_0=9 +lon_0=-61 +x_0=1000 +datum=WGS84 +units=ft');
    for (const name of ['own.shp', 'own.gpkg']) {
      run('ogr2ogr', `-t_srs own.txt ${name} own.geojson`);
      expect((await readFiles({ domain: { file: file(name) } })).measure / readDomain(text).measure).toBeCloseTo(1, 5);
    }
  });

  test('a long edge follows the straight line of its own system', async () => {
    const { domain } = await readFiles({ domain: { file: { text: square(3e5, 5e6, 3e5), crs: 'EPSG:32633' } } });
    const ring = domain.polygon!;
    const middles = ring.map((vertex, i) => vertex.map((value, axis) => (value + ring.at(i - 1)![axis]) / 2));
    const flat = run('cs2cs', '-f %.4f EPSG:4326 EPSG:32633', middles.map(([lon, lat]) => `${lat} ${lon}\n`).join(''));
    const strays = flat
      .trim()
      .split('\n')
      .map((line) => {
        const [x, y] = line.split(/\s+/).map(Number);
        return Math.abs(Math.max(Math.abs(x - 4.5e5), Math.abs(y - 5.15e6)) - 1.5e5);
      });
    expect(Math.max(...strays)).toBeLessThan(0.11);
  });
});

describe('systems', () => {
  const UTM = `SRID=25832;${square(5e5, 54e5, 1e4)}`;
  const STATION = collection(['Point', [9, 48.75301], { radius: 500 }]);

  test('WKT with a projected SRID stays flat unless it is asked for on the globe', async () => {
    expect((await readFiles({ domain: { text: UTM } })).measure).toBe(1e8);
    const { measure } = await readFiles({ domain: { text: UTM, coordinates: 'LON_LAT' } });
    expect(measure).toBeCloseTo(1e8 / 0.9996 ** 2, -3);
    expect(() => readDomain(UTM, { coordinates: 'LON_LAT' })).toThrow(/readFiles/);
  });

  test('stations in degrees are brought into a flat domain, with their radii in its unit', async () => {
    const { parameters } = await readFiles({ domain: { text: UTM }, parameters: { existingText: STATION } });
    expect(parameters.existing).toEqual([{ center: [expect.closeTo(5e5, 2), expect.closeTo(54e5, -1)], radius: 500 }]);
    const existingText = 'lon,lat,radius_km\n-74,40.7,1.2';
    const feet = await readFiles({
      domain: { text: `SRID=2263;${square(98e4, 19e4, 1e4)}` },
      parameters: { existingText },
    });
    expect(feet.parameters.existing![0].radius).toBeCloseTo(3937, 6);
  });

  test("a table that names no system is in the domain's, unless it is in degrees", async () => {
    const domain = { text: UTM, coordinates: 'LON_LAT' as const };
    for (const sitesText of ['x;y\n500.000,0;5.400.000,0', 'x,y\n9,48.75301', STATION]) {
      const { parameters } = await readFiles({ domain, parameters: { sitesText } });
      expect(distance(parameters.sites![0].center, [9, 48.75301])).toBeLessThan(1);
    }
  });

  test('rings that touch in the middle of an edge still do', async () => {
    const holes =
      '(503100 5400000,503000 5401000,504000 5401000,503100 5400000),(500000 5406100,501000 5406000,501000 5407000,500000 5406100)';
    const text = `${square(5e5, 54e5, 1e4).slice(0, -1)},${holes})\n${square(51e4, 5_403_300, 1000)}`;
    const { domain, warnings } = await readFiles({ domain: { file: { text, crs: 'EPSG:25832' } } });
    expect([domain.polygons!.map((rings) => rings.length), warnings]).toEqual([[3], []]);
  });

  test('rings may circle a pole or cross the antimeridian', async () => {
    const polar = await readFiles({ domain: { file: { text: square(-4e5, -5e5, 1e6), crs: 'EPSG:6932' } } });
    expect(polar.measure / 1e12).toBeCloseTo(1, 5);
    const alaska = await readFiles({ domain: { file: { text: square(-18e5, 4e5, 3e5), crs: 'EPSG:3338' } } });
    expect([alaska.domain.polygons!.length, alaska.measure / 9e10]).toEqual([2, expect.closeTo(1, 5)]);
  });

  test.each([
    [27700, square(4e5, 3e5, 1e3), /needs a grid file.*about 2 m/],
    [26714, square(5e5, 4e6, 1e3), /needs a grid file.*about \d+ m/],
    [25832, square(5e5, 1e6, 1e3), /far from where/],
  ])('EPSG:%i gets a warning', async (code, text, warning) => {
    const { warnings } = await readFiles({ domain: { file: { text, crs: `EPSG:${code}` } } });
    expect(warnings).toContainEqual(expect.stringMatching(warning));
  });

  test.each([
    ['EPSG:99999', square(0, 0, 1), /"EPSG:99999", which kcover cannot convert/],
    ['EPSG:4978', square(0, 0, 1), /cannot convert/],
    ['EPSG:29701', square(0, 0, 1), /Laborde.*not supported/],
    ['LOCAL_CS["Site",UNIT["metre",1]]', square(0, 0, 1), /"Site".*--planar/],
    ['British', square(0, 0, 1), /a code such as/],
    ['EPSG:25832', square(1e9, 1e9, 1), /cannot be converted/],
    ['EPSG:31467', 'x,y\n5400000,3500000\n5401000,3500000\n5400000,3501000', /axes swapped/],
  ])('%s is refused', async (crs, text, message) => {
    await expect(readFiles({ domain: { file: { text, crs } } })).rejects.toThrow(message);
  });
});
