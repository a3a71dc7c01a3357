import { strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/geometry/random.js';
import { InputError, readDomain, readFiles } from '../../../src/index.js';
import { blob, collection, describeWithGdal, gdalFolder } from '../../support/gdal.js';

const areaOf = async (file) => (await readFiles({ domain: { file } })).measure;
const pointsOf = async (pointsFile) => (await readFiles({ domain: { pointsFile } })).domain.points;
const zip = (files) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([name, it]) => [name, typeof it === 'string' ? strToU8(it) : it])),
  );

/** A lake with an island, and a second part. */
const NORTH = [
  [blob([8, 47], 0.1, 12), blob([8, 47], 0.05, 12)],
  [blob([8, 47], 0.01, 12)],
  [blob([8.5, 47], 0.1, 12)],
];
const TOWNS = collection(
  ['MultiPolygon', NORTH, { NAME: 'Zürich', code: 1 }],
  ['Polygon', [blob([8, 46], 0.1, 12)], { NAME: 'Łódź', code: 2 }],
);
const MASTS = collection(['Point', [8, 47], { name: 'A', kw: 2.5 }], ['Point', [8.1, 47], { name: 'B', kw: 4 }]);
const WEIGHTED = [
  { position: [8, 47], weight: 2.5, name: 'A' },
  { position: [8.1, 47], weight: 4, name: 'B' },
];

const kml = (body) =>
  `<?xml version="1.0"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;
const field = (lon) =>
  `<Placemark><name>F</name><Polygon><outerBoundaryIs><LinearRing><coordinates>
   ${lon},0,0 ${lon + 1}, 0, 0\n\t${lon},1,0 ${lon},0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>`;
const FARM = kml(`<Folder><name>East</name>${field(5)}</Folder><Folder><name>West</name>${field(0)}</Folder>`);
const GPX = `<gpx><wpt lat="47" lon="8"><name>A &amp; &#x1F4E1;</name></wpt>
  <trk><trkseg><trkpt lat="0" lon="0"/><trkpt lat="0" lon="1"/></trkseg><trkseg><trkpt lat="0" lon="2"/><trkpt lat="0" lon="3"/></trkseg></trk></gpx>`;
const TOPOLOGY = JSON.stringify({
  type: 'Topology',
  transform: { scale: [0.5, 0.5], translate: [5, 0] },
  arcs: [
    [
      [2, 0],
      [-2, 2],
    ],
    [
      [0, 2],
      [0, -2],
      [2, 0],
    ],
    [
      [0, 2],
      [2, 0],
      [0, -2],
    ],
  ],
  objects: {
    halves: {
      type: 'GeometryCollection',
      geometries: [
        { type: 'Polygon', id: 'low', arcs: [[0, 1]] },
        { type: 'Polygon', id: 'high', arcs: [[-3, -1]] },
      ],
    },
  },
});

function workbook(sheets: Record<string, string[][]>, hiddenRow = 0) {
  const names = Object.keys(sheets);
  const cell = (value, column, row) =>
    value &&
    `<c r="${'ABCDEFG'[column]}${row + 1}"${/^[ >]/.test(value) ? value : ` t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}" hidden="${row + 1 === hiddenRow}">${cells.map((it, column) => cell(it, column, row)).join('')}</row>`).join('')}</sheetData></worksheet>`;
  const relations = [...names.map((_, i) => [i, 'worksheet']), ['strings', 'sharedStrings'], ['styles', 'styles']];
  return zip({
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relations.map(([id, type]) => `<Relationship Id="r${id}" Type="x/${type}" Target="${id}.xml"/>`).join('')}</Relationships>`,
    'xl/strings.xml': '<sst><si><r><t>Mast </t></r><r><t>one</t></r><rPh><t>no</t></rPh></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/><numFmt numFmtId="165" formatCode='0.0\\ "km"'/></numFmts>
      <cellXfs>${[0, 14, 164, 165].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/${i}.xml`, sheet(sheets[name])])),
  });
}
const KEPT = [
  ['Masts, 2030'],
  [],
  ['', 'Name', 'Longitude', 'Latitude', 'Rent', 'Built'],
  ['', ' t="s"><v>0</v>', '><v>8.125</v>', '47,5', '><f>2*3</f><v>6</v>', ' s="1"><v>45658</v>'],
  ['', '007', '8,25', '><v>47.25</v>', '><v>1.234</v>'],
  ['', 'Total', '', '', '><f>SUM(E4:E5)</f><v>7.234</v>'],
];

/** Whatever is done to a file, it is read or refused, and nothing else is thrown. */
async function fuzz(file, parts: string[], rounds: number, wrap = (it) => it) {
  const random = seededRandom(15);
  const whole = (below) => Math.floor(random() * below);
  const filledIn: Record<string, number[]> = {};
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const part = parts[round % parts.length];
    const bytes = Uint8Array.from(file[part]);
    const filled = (filledIn[part] ??= [...bytes.keys()].filter((at) => bytes[at] !== 0));
    for (let left = 1 + whole(3); left > 0; left--)
      bytes[filled[whole(filled.length)] + whole(2)] = [0, 255, whole(256), bytes[whole(bytes.length)]][whole(4)];
    const changed = wrap({ ...file, [part]: round % 10 === 9 ? bytes.subarray(0, whole(bytes.length)) : bytes });
    await areaOf(changed).catch((error) => (error instanceof InputError ? refused++ : Promise.reject(error)));
  }
  expect(refused).toBeGreaterThan(rounds / 20);
}

describeWithGdal("GDAL's files", () => {
  const { run, write, file } = gdalFolder();
  beforeAll(() => {
    write('towns.geojson', TOWNS);
    write('masts.geojson', MASTS);
    for (const args of [
      '-lco ENCODING=UTF-8 towns.shp towns.geojson',
      '-lco ENCODING=CP1250 -dim XYZM towns.shp.zip towns.geojson',
      '-dim XYZ masts.shp masts.geojson',
      '-lco SPATIAL_INDEX=NO both.gpkg towns.geojson',
      '-lco SPATIAL_INDEX=NO -update both.gpkg masts.geojson',
      '-f LIBKML towns.kmz towns.geojson',
      '-f KML masts.kml masts.geojson',
      '-dsco GPX_USE_EXTENSIONS=YES masts.gpx masts.geojson',
    ])
      run('ogr2ogr', args);
  });

  test.each(['towns.shp', 'towns.shp.zip', 'both.gpkg', 'towns.kmz'])(
    '%s has the areas, and each can be picked',
    async (name) => {
      expect((await areaOf(file(name))) / readDomain(TOWNS).measure).toBeCloseTo(1, 9);
      const { measure } = readDomain(collection(['Polygon', [blob([8, 46], 0.1, 12)]]));
      expect((await areaOf({ ...file(name), where: [{ column: 'name', value: 'łódź' }] })) / measure).toBeCloseTo(1, 9);
      await expect(areaOf({ ...file(name), where: [{ column: 'name', value: 'Zurich' }] })).rejects.toThrow(
        /mean "Zürich"/,
      );
    },
  );

  test.each(['masts.shp', 'both.gpkg', 'masts.kml', 'masts.gpx'])(
    '%s has the points, weighted by any column',
    async (name) => {
      expect(await pointsOf({ ...file(name), columns: { weight: 'kw' } })).toEqual(WEIGHTED);
      await expect(pointsOf({ ...file(name), columns: { weight: 'mw' } })).rejects.toThrow(
        /no column "mw", only .*"kw"/,
      );
    },
  );

  test('a missing sidecar is named', async () => {
    for (const name of ['shx', 'dbf', 'prj'])
      await expect(areaOf({ ...file('towns.shp'), [name]: undefined })).rejects.toThrow(`without its .${name} file`);
    expect(await areaOf({ ...file('towns.shp'), prj: undefined, crs: 'EPSG:4326' })).toBe(
      await areaOf(file('towns.shp')),
    );
  });

  test.each([
    ['towns.shp', 'bytes'],
    ['towns.shp', 'shx'],
    ['towns.shp', 'dbf'],
    ['towns.shp.zip', 'bytes'],
    ['both.gpkg', 'bytes'],
    ['masts.kml', 'bytes'],
  ])('%s is refused when its %s is cut short', async (name, part) => {
    const { length } = file(name)[part];
    for (const end of [length - 8, Math.min(length - 8, 8192)])
      await expect(areaOf({ ...file(name), [part]: file(name)[part].subarray(0, end) })).rejects.toThrow(/cut short/);
  });

  test('damage to a Shapefile', () => fuzz(file('towns.shp'), ['bytes', 'shx', 'dbf', 'prj'], 240));
  test('damage to a GeoPackage', () => fuzz(file('both.gpkg'), ['bytes'], 60));
});

describe('layers', () => {
  const triangle = readDomain(
    collection([
      'Polygon',
      [
        [
          [5, 0],
          [6, 0],
          [5, 1],
          [5, 0],
        ],
      ],
    ]),
  ).measure;

  test('several that suit are listed, and one or all can be picked', async () => {
    await expect(areaOf({ text: FARM })).rejects.toThrow(/"East" and "West". Pick one/);
    await expect(areaOf({ text: FARM, layer: 'North' })).rejects.toThrow(/only "East" and "West"/);
    expect(await areaOf({ bytes: zip({ 'doc.kml': FARM }), layer: 'East' })).toBe(triangle);
    expect((await areaOf({ text: FARM, layer: '*' })) / triangle).toBeCloseTo(2, 9);
  });

  test('GPX has tracks to cover and waypoints', async () => {
    const { measure, warnings } = await readFiles({ domain: { text: GPX } });
    expect([measure, warnings]).toEqual([expect.closeTo(222_639, 0), [expect.stringMatching(/took "tracks"/)]]);
    expect(await pointsOf({ text: GPX })).toMatchObject([{ position: [8, 47], name: 'A & 📡' }]);
  });

  test('TopoJSON shares its arcs', async () => {
    expect(await areaOf({ text: TOPOLOGY, where: [{ column: 'id', value: 'low' }] })).toBe(triangle);
    expect((await readFiles({ domain: { text: TOPOLOGY, coordinates: 'PLANAR' } })).measure).toBe(1);
  });
});

describe('a workbook', () => {
  const domain = { text: TOWNS };
  const sitesIn = (sheets) =>
    readFiles({ domain, parameters: { sitesFile: { bytes: workbook(sheets), columns: { price: 'Rent' } } } });

  test('as people keep it reads as its clean CSV would', async () => {
    const clean = 'name,lon,lat,price\nMast one,8.125,47.5,6\n007,8.25,47.25,1.234';
    const { parameters, source } = await sitesIn({
      Notes: [['Prices of', '><v>2030</v>', 'in all']],
      Masts: KEPT,
      Empty: [],
    });
    expect(parameters).toEqual((await readFiles({ domain, parameters: { sitesText: clean } })).parameters);
    expect(source!.sites!.rows.map(({ values }) => values)).toEqual([
      [6, '2025-01-01'],
      [1.234, null],
    ]);
  });

  test.each([
    [' t="e"><v>#N/A</v>', /"#N\/A" for "Rent" in line 7/],
    ['><f>E4</f>', /never calculated/],
  ])('with the cell %s is refused', async (cell, message) => {
    await expect(sitesIn({ Masts: [...KEPT.slice(0, 5), [], ['', 'C', '8', '47', cell]] })).rejects.toThrow(message);
  });

  test('keeps the zeros and units that its formats show, and tells of hidden rows', async () => {
    const Masts = [
      ['id', 'lon', 'lat', 'max_radius'],
      [' s="2"><v>7</v>', '8', '47', ' s="3"><v>2.125</v>'],
    ];
    expect(await readFiles({ domain, parameters: { sitesFile: { bytes: workbook({ Masts }, 2) } } })).toMatchObject({
      parameters: { sites: [{ maxRadius: 2125 }] },
      source: { sites: { rows: [{ values: ['0007'] }] } },
      warnings: [expect.stringMatching(/also read 1 hidden or filtered row, first line 2/)],
    });
  });

  test('with two sheets of places asks which', () =>
    expect(sitesIn({ Old: KEPT, New: KEPT })).rejects.toThrow(/"Old" and "New"/));
});

describe('limits', () => {
  const withSize = (size) => {
    const bytes = zip({ 'doc.kml': FARM + ' '.repeat(1e6) });
    const view = new DataView(bytes.buffer);
    view.setUint32(view.getUint32(bytes.length - 6, true) + 24, size, true);
    return { bytes };
  };
  const repeated = { type: 'LineString', arcs: Array(4000).fill(0) };

  test.each([
    [withSize(4e9), /unpacks to over 300 MB/],
    [withSize(100), /checksum/],
    [{ text: FARM.replace('<kml', '<!DOCTYPE kml [<!ENTITY a "b">]><kml') }, /XML entities/],
    [{ text: kml('<Folder>'.repeat(100)) }, /over 64 deep/],
    [{ text: kml('<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>') }, /network link/],
    [{ text: kml(field(NaN)) }, /"NaN,0,0" in placemark 1/],
    [
      { text: JSON.stringify({ type: 'Topology', arcs: [Array(1000).fill([0, 0])], objects: { repeated } }) },
      /positions/,
    ],
    [{ bytes: zip({ 'notes.txt': 'a' }) }, /only "notes.txt"/],
    [{ bytes: Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0) }, /\.xlsx/],
    [{ bytes: '%%' }, /Base64/],
  ])('file %# is refused', (file, message) => expect(areaOf(file)).rejects.toThrow(message));

  test.each([FARM, GPX, TOPOLOGY])('damage to text %#', (text) =>
    fuzz({ bytes: strToU8(text), layer: '*' }, ['bytes'], 200),
  );
  test('damage to an archive', () => fuzz({ bytes: workbook({ KEPT }) }, ['bytes'], 200));
  test('damage within a workbook', () => {
    const parts = unzipSync(workbook({ KEPT }));
    return fuzz(parts, Object.keys(parts), 300, (changed) => ({ bytes: zipSync(changed, { level: 0 }) }));
  });
});
