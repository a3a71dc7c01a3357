import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readFiles, writeGeoPackage, writeKml } from '../../src/index.js';
import { blob, collection, describeWithGdal, gdalFolder } from '../support/gdal.js';
import { runCli } from '../support/run-cli.js';

const HOSTILE = `=1+1 <b>&"'); DROP TABLE centers;--`;
const SITES = `id,easting,northing,rent,"a""b",fid\n007,2600000,1200000,5,"${HOSTILE.replaceAll('"', '""')}",1\nB2,2600001.25,1200000,9,x,2\n`;

describeWithGdal('from a GIS and back', () => {
  const { folder, run, write, features } = gdalFolder();
  const kcover = (args: string) => runCli(args, { cwd: folder });
  const text = (name: string) => readFileSync(join(folder, name), 'utf8');
  beforeAll(async () => {
    const towns = [7.4386, 7.6].map((lon, i) => [
      'Polygon',
      [blob([lon, 46.951], 0.01)],
      { NAME: ['Bern', 'Worb'][i] },
    ]);
    write('towns.geojson', collection(...towns));
    write('sites.csv', SITES);
    run('ogr2ogr', '-t_srs EPSG:2056 towns.shp towns.geojson');
    const outs = ['gpkg', 'kml', 'csv', 'geojson', 'json'].map((extension) => `--out plan.${extension}`).join(' ');
    const flags = '--sites sites.csv#price=rent --crs EPSG:2056 --radii 2km --threads 1 --work-limit 0.1 --quiet';
    expect(await kcover(`solve --domain towns.shp#where=NAME=Bern ${flags} ${outs}`)).toMatchObject({
      status: 0,
      stderr: '',
    });
  });

  test("a GeoPackage is in the domain's system, and a site keeps its coordinates and attributes", () => {
    expect(run('ogrinfo', '-so plan.gpkg centers')).toContain('ID["EPSG",2056]');
    expect(features('plan.gpkg centers')).toMatchObject([
      {
        geometry: { coordinates: [26e5, 12e5] },
        properties: { radius_m: 2000, id: '007', rent: 5, 'a"b': HOSTILE, site_fid: 1 },
      },
    ]);
    for (const [x, y] of features('plan.gpkg circles')[0].geometry.coordinates[0][0])
      expect(Math.hypot(x - 26e5, y - 12e5)).toBeCloseTo(2000, 0);
    const ring = features('-t_srs EPSG:4326 plan.gpkg domain')[0].geometry.coordinates[0][0];
    expect(Math.max(...ring.map(([lon]) => lon))).toBeCloseTo(
      Math.max(...blob([7.4386, 0], 0.01).map(([lon]) => lon)),
      6,
    );
    expect(features('plan.gpkg gaps')).toEqual([]);
  });

  test('KML, CSV and GeoJSON have the attributes as text', () => {
    const [{ geometry, properties }] = features('-t_srs EPSG:2056 plan.kml centers');
    expect(geometry.coordinates.slice(0, 2)).toEqual([expect.closeTo(26e5, 1), expect.closeTo(12e5, 1)]);
    expect(properties).toMatchObject({ id: '007', a_b: HOSTILE });
    expect(JSON.parse(text('plan.geojson')).features[0].properties).toMatchObject({ id: '007', 'a"b': HOSTILE });
    expect(text('plan.csv')).toMatch(/^lon,lat,radius_m,price,id,rent,"a""b",site_fid\n.*,2000,5,007,5,"'=1\+1 /);
  });

  test('the plan reads back, and its gaps are written in the system of the domain', async () => {
    expect((await kcover('verify plan.gpkg --domain towns.dbf --out gaps.gpkg')).stdout).toMatch(
      /^Refused +(50|49\.99)/,
    );
    const [gap, ...others] = features('gaps.gpkg gaps');
    expect([gap.geometry.coordinates[0][0][0][0], others]).toEqual([expect.closeTo(2_612_000, -4), []]);
    const circlesFile = { text: text('plan.kml') };
    const { circles } = await readFiles({ domain: { file: circlesFile }, circlesFile });
    expect(circles).toEqual([{ center: [expect.closeTo(7.4386, 3), expect.closeTo(46.951, 3)], radius: 2000 }]);
  });

  test.each(['gpkg', 'kml'])('centers on a road are still on it when read back from %s', async (extension) => {
    write('road.wkt', 'SRID=2056;LINESTRING (2600000 1200000, 2600131 1200077)');
    await kcover(`solve --domain road.wkt --radii 20m --threads 1 --work-limit 0.1 --out road.${extension}`);
    expect((await kcover(`verify road.${extension} --domain road.wkt --radii 20m`)).stdout).toMatch(/^Verified +100%/);
  });

  test('centers on sites in degrees are still on them when read back from a projected GeoPackage', async () => {
    write('masts.csv', 'lon,lat\n7.4386,46.951\n7.6,46.951');
    const flags = '--domain towns.shp --sites masts.csv --radii 2km';
    await kcover(`solve ${flags} --threads 1 --work-limit 0.1 --out masts.gpkg`);
    expect((await kcover(`verify masts.gpkg ${flags}`)).stdout).toMatch(/^Verified +100%/);
  });

  test('a projected SRID is flat with bare radii, and on the globe with a unit', async () => {
    write('lot.wkt', 'SRID=3857;POLYGON((0 8e6,1000 8e6,0 8001000,0 8e6))');
    write('one.csv', 'x,y\n0,8000000');
    const flat = await kcover('verify one.csv --domain lot.wkt --radii 600 --out gaps.geojson');
    expect([flat.status, JSON.parse(text('gaps.geojson')).crs.properties.name]).toEqual([
      1,
      'urn:ogc:def:crs:EPSG::3857',
    ]);
    expect((await kcover('verify one.csv --domain lot.wkt --radii 600m')).status).toBe(0);
  });

  test('a flat plan is KML only if its system is known', async () => {
    const solution = { covers: 'DOMAIN', circles: [{ center: [26e5, 12e5], radius: 9 }] };
    const polygon = [
      [26e5, 12e5],
      [26e5 + 1, 12e5],
      [26e5, 12e5 + 1],
    ];
    const result = { domain: { polygon }, parameters: { radii: [9] }, solution } as never;
    await expect(writeKml(result)).rejects.toThrow(/flat/);
    expect(await writeKml({ ...(result as object), source: { crs: 'EPSG:2056' } } as never)).toMatch(
      /<Point><coordinates>7\.4386\d+,46\.951/,
    );
    const bytes = await writeGeoPackage(result);
    expect((await readFiles({ domain: { file: { bytes } } })).measure).toBe(0.5);
  });
});
