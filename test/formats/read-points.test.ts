import { describe, expect, it } from 'vitest';
import { readDomain, readRequest } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { domainKey } from '../../src/problem/keys.js';
import { refusal } from '../support/refusal.js';

const read = (pointsText, more = {}) => readDomain({ pointsText, ...more });
const features = (...items) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: items.map(([geometry, properties]) => ({ type: 'Feature', geometry, properties })),
  });
const point = (...coordinates) => ({ type: 'Point', coordinates });
const TWO = {
  points: [
    { position: [10, 50], weight: 2.5 },
    { position: [10.5, 51], weight: 0 },
  ],
  coordinates: 'LON_LAT',
};

describe('a file of points', () => {
  it.each([
    'lat,lon,weight\n51,10.5,0\n50,10,2.5',
    'Households\r\n\r\nLongitude;Latitude;Weight (kg)\r\n10;50;2,5\r\n10,5;51;0\r\n',
    'wkt,weight\nSRID=4326;POINT(10 50),2.5\nSRID=4326;POINT(10.5 51),0',
    features([point(10, 50, 300), { weight: 2.5 }], [point(10.5, 51), { weight: '0' }]),
    JSON.stringify(TWO),
  ])('gives one domain however it is written: %j', (text) => {
    expect(read(text)).toMatchObject({ domain: { input: TWO, measure: 2.5, space: 'globe' }, warnings: [] });
  });

  it.each([
    ['x,y\n0,0\n3,4', { space: 'plane', measure: 2 }, null],
    ['x,y,z\n0,0,0\n3,4,5', { space: 'solid', measure: 2 }, null],
    ['MULTIPOINT Z ((0 0 0), (3 4 5))', { space: 'solid' }, null],
    ['MULTIPOINT M ((0 0 0), (3 4 5))', { space: 'plane' }, null],
    ['0,0,2\n3,4,5', { space: 'plane', measure: 7 }, /x,y,weight, as no header/],
    ['x,y,population\n0,0,2\n3,4,5', { measure: 7 }, /"population" for the weights/],
    ['x,y,count\n0,0,2\n3,4,5', { measure: 2 }, /"count" is not used/],
    ['x;y;Einwohner\n0,5;0;1 200\n3;4;5', { measure: 2 }, /"Einwohner" is not used.*Each weighs 1/],
    ['id,x,y,Pop2020\n1,0,0,2\n2,3,4,5', { measure: 2 }, /the column "Pop2020" is not used/],
    [features([point(10, 50), { fid: 1, EW: 20 }]), { measure: 1 }, /the column "EW" is not used/],
    ['OBJECTID,x,y,street,zip\n1,0,0,5 Mill Lane,8001\n2,3,4,Quay,8002', { measure: 2 }, null],
    ['Name,Position,,Weight\n,Lon,Lat,\nA,8,47,2\nB,9,47,5', { measure: 7 }, null],
    ['Population,by block\n,x,y\n0,0,0\n1,3,4', { measure: 2 }, null],
    ['x;y\n0;0;2\n3;4;5', { measure: 2 }, /numbers to the right of the last heading, first in line 2/],
    ['x,y,weight\n0,0,2\nx,y,weight\n3,4,5', { measure: 7 }, /repeat of the header, first in line 3/],
    ['n,x,y,weight\na,0,0,2\nb,3,4,5\nAverage,1.5,2,3.5\nTotal,3,4,7', { measure: 7 }, /skipped 2 rows/],
    ['n,x,y,weight\na,0,0,2\nb,3,4,5\nMeanwood,1.5,2,1', { measure: 8 }, null],
    ['lon,lat\n8,47\n0,0', { measure: 2 }, /\(0, 0\), far from all others/],
    [features([point(8, 47), { weight: 2 }], [point(9, 47), { pop: 5 }]), { measure: 7 }, /"pop" for the weights/],
    ['x,y,weight\n0,0,€2\n3,4,5 EUR', { measure: 7 }, null],
    ['x,y,weight\n0,0,2 km\n1,1,5 mi', { measure: 7 }, /in "km" and in "mi"/],
    ['x,y,weight,floors\n0,0,2,1\n3,4,5,2', { measure: 7 }, null],
    ['lon,lat,z\n0,0,2\n3,4,5', { space: 'globe' }, /"z" is not used/],
    ['x,y\n8.5412,47.3769\n8.5521,47.3811', { space: 'plane' }, /look like degrees/],
    ['x,y,weight\n0,0,2\n3,4,5\n-0,0,1', { input: { points: [{ weight: 3 }, { weight: 5 }] } }, /merged 1 point/],
    [
      'wkt,weight\n"POLYGON((0 0,400 0,400 400,0 400,0 0))",7',
      { input: { points: [{ position: [200, 200], weight: 7 }] } },
      /its middle/,
    ],
  ])('%j is read, and any guess is told', (text, domain, warning) => {
    expect(read(text)).toMatchObject({ domain, warnings: warning ? [expect.stringMatching(warning)] : [] });
  });

  it.each([
    ['x,y,weight\n0,0,1\n1,1,-2', /"-2" for "weight" in line 3, but a weight cannot be negative/],
    ['x,y,weight\n0,0,1\n1,1,', /no weight in line 3/],
    ['x,y,weight\n0,0,1\n1,1,many', /"many" for "weight" in line 3/],
    ['x,y,weight\n0,0,900000\n1,1,1.2M', /"1.2M" for "weight" in line 3, which may mean millions/],
    ['  0\nSECTION\n  2\nHEADER', /is a DXF drawing/],
    ['x,y,weight\n0,0,0', /only weights of 0/],
    ['x,y,weight\n', /has no points/],
    ['lon,lat\n50,100', /cannot be longitude and latitude/],
    [features([point(1, 2), { weight: 1 }], [point(2, 2), {}]), /no weight in feature 2/],
    ['{"disc":{"radius":1}}', /no "points"/],
  ])('%j is refused', (text, message) => {
    expect(refusal(() => read(text))).toMatchObject({
      message: expect.stringMatching(message),
      field: ['domain', 'pointsText'],
    });
  });

  it('takes latitude first on request, and reads its canonical form back as it is', () => {
    const { domain } = read('50,10,2.5\n51,10.5,0', { latFirst: true });
    expect(domain.input).toEqual(TWO);
    expect(readDomain(domain.input)).toMatchObject({ domain: { shape: domain.shape }, warnings: [] });
  });

  describe('that is long', () => {
    const random = seededRandom(3);
    const points = Array.from({ length: 4000 }, (_, i) => ({
      position: [Math.floor(50 * random()), 1000 * random()],
      weight: i % 7,
      name: `Farm, "${i}"`,
    }));
    const rows = points.map(({ position, weight, name }) => `"${name.replaceAll('"', '""')}",${position},${weight}`);
    const text = (lines) => ['name,x,y,weight', ...lines].join('\r\n');

    it('is read as a short one is, in any order and with odd rows far down', () => {
      const key = domainKey(readDomain({ points }).domain);
      expect(domainKey(read(text(rows)).domain)).toBe(key);
      expect(domainKey(read(text(rows.toReversed())).domain)).toBe(key);
      expect(domainKey(read(text(rows.toSpliced(3500, 0, '# a note', ''))).domain)).toBe(key);
      const sorted = points.toSorted(({ position: a }, { position: b }) => a[0] - b[0] || a[1] - b[1]);
      expect(read(text(rows)).domain.input.points).toEqual(sorted);
    });

    it.each(['a,1,1,-1', 'a,1,1,', 'a,1,1,5,5'])('names the line of %j', (row) => {
      expect(refusal(() => read(text(rows.with(3500, row)))).message).toContain('line 3502');
    });
  });
});

describe('places that are given as an outline', () => {
  it.each(['name,x,y\nA,0,0\nB,1,1\nC,1,0\nD,0,1', 'x,y\n0,0\n1,1', 'MULTIPOINT (0 0, 1 1)'])(
    '%j is refused with a hint',
    (text) => {
      expect(refusal(() => readDomain({ text })).message).toContain('--points');
    },
  );

  it('get the hint where they happen to make one', () => {
    expect(readDomain({ text: 'name,x,y\nA,0,0\nB,1,0\nC,1,1' }).warnings).toEqual([
      expect.stringContaining('--points'),
    ]);
    expect(readDomain({ text: 'name,x,y\nA,0,0\nA,1,0\nA,1,1' }).warnings).toEqual([]);
  });
});

describe('lines', () => {
  it('are one domain however they are split, ordered, directed or repeated', () => {
    const texts = [
      'MULTILINESTRING ((0 0, 3 4, 3 9), (3 4, 8 4, 8 0))',
      'MULTILINESTRING ((8 0, 8 4), (3 9, 3 4, 8 4), (3 4, 3 4, 0 0), (8 4, 8 0))',
    ];
    const [plain, odd] = texts.map((text) => readDomain({ text }));
    expect(plain).toMatchObject({ domain: { measure: 19 }, warnings: [] });
    expect(odd).toMatchObject({
      domain: { input: plain.domain.input },
      warnings: [expect.stringContaining('1 repeated edge')],
    });
  });

  it('read back from their canonical form, on random networks', () => {
    const random = seededRandom(11);
    const vertex = () => [[178, 179.5, 180, -179][Math.floor(4 * random())], Math.floor(3 * random())];
    for (let trial = 0; trial < 200; trial++) {
      const lines = [
        [
          [178, 0],
          [178, 1],
        ],
        ...Array.from({ length: trial % 6 }, () => Array.from({ length: 4 }, vertex)),
      ];
      const { domain } = readDomain({ lines, coordinates: 'LON_LAT' });
      expect(readDomain(domain.input)).toEqual({ domain, warnings: [] });
      expect(
        readDomain({ lines: lines.map((line) => line.toReversed()).reverse(), coordinates: 'LON_LAT' }).domain,
      ).toEqual(domain);
    }
  });

  it('say so when they are closed, as an area may be meant', () => {
    expect(readDomain({ text: 'LINESTRING (0 0, 1 0, 1 1, 0 0)' }).warnings).toEqual([
      expect.stringContaining('not their inside'),
    ]);
  });

  it('need a length', () => {
    expect(refusal(() => readDomain({ text: 'LINESTRING (1 1, 1 1)' })).message).toContain('has no length');
    expect(refusal(() => readDomain({ lines: [[[1, 1]]] })).message).toContain('fewer than two vertices');
  });
});

describe('points that serve as sites', () => {
  const sourceOf = (pointsText, parameters = {}) =>
    readRequest({ domain: { pointsText }, parameters: { radii: [1], ...parameters } }, read(pointsText).domain).source;

  it('keep their attributes, those of the named one where two share a place', () => {
    const text = 'x,y,name,id\n500,0,B,007\n500,0,A,008\n900,0,C,009';
    expect(sourceOf(text).sites).toEqual({
      columns: ['id'],
      rows: [
        { center: [500, 0], values: ['008'] },
        { center: [900, 0], values: ['009'] },
      ],
    });
    expect(sourceOf(text, { centers: 'ANYWHERE' })).toBeUndefined();
    expect(sourceOf('x,y,weight\n500,0,2\n900,0,3')).toBeUndefined();
  });

  it('keep them past the head of a long table', () => {
    const rows = Array.from({ length: 6000 }, (_, i) => `${1000 + i},0,key${i}`);
    expect(sourceOf(`x,y,id\n${rows.join('\n')}`).sites.rows.at(-1)).toEqual({
      center: [6999, 0],
      values: ['key5999'],
    });
  });
});
