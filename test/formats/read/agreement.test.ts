import { expect, test } from 'vitest';
import { readOwnCircles, readProblem } from '../../../src/formats/read-problem.js';
import { refusal } from '../../support/refusal.js';

const FIELD = 'POLYGON ((8 47, 8.1 47, 8 47.1, 8 47))';
const UTM = 'POLYGON ((500000 5e6, 501000 5e6, 500000 5001000, 500000 5e6))';
const json = (type, coordinates, name?) =>
  JSON.stringify({ type, coordinates, crs: name && { type: 'name', properties: { name } } });
const DEGREES = json('Point', [8.01, 47.01]);
const read = (domain, parameters) =>
  readProblem({
    domain: typeof domain === 'string' ? { text: domain } : domain,
    parameters: { radii: [500], ...parameters },
  });

test.each([
  [FIELD, { sitesText: 'lon,lat\n8,47' }, /sitesText has the columns "lon" and "lat".*domain is in flat.*--lonlat/],
  [FIELD, { sitesText: DEGREES }, /is GeoJSON.*domain is in flat/],
  [FIELD, { sitesText: 'name,location\nA,"(47.01, 8.01)"' }, /the column "location".*domain is in flat/],
  [FIELD, { existingText: 'x,y,radius_m\n8,47,100' }, /in m, but the domain is flat and seems to be in degrees/],
  [FIELD, { forbidden: [{ text: `SRID=4326;${FIELD}` }] }, /forbidden\[0\].text is in the system "EPSG:4326"/],
  [{ text: UTM, coordinates: 'PLANAR' }, { existingText: json('Point', [8, 47], 'OGC:CRS84') }, /CRS84.*flat/],
  [{ text: UTM, coordinates: 'PLANAR' }, { existingText: DEGREES }, /is GeoJSON.*flat/],
  [`SRID=25832;${UTM}`, { existingText: DEGREES }, /domain is in the system "EPSG:25832"/],
  [`SRID=25832;${UTM}`, { zones: [{ k: 2, area: { text: `SRID=25833;${UTM}` } }] }, /25833.*domain.text.*25832/],
  [`SRID=25832;${UTM}`, { existingText: 'x,y,radius_km\n500000,5000000,2' }, /in km, but domain.text is in EPSG/],
  [UTM, { existingText: 'SRID=25832;POINT (5e5 5e6)', sitesText: 'x,y,epsg\n5e5,5e6,3857' }, /3857.*existingText/],
  [`SRID=4326;${FIELD}`, { sitesText: 'SRID=2056;POINT (8 47)' }, /2056.*domain is in longitude.*4326/],
  [`SRID=4326;${FIELD}`, { sitesText: 'x (m),y (m)\n8,47' }, /in m, but the domain is in longitude/],
  [`SRID=4326;${FIELD}`, { existingText: '{"domain":{},"solution":null}' }, /result for a flat domain/],
  ['x (ft),y (ft)\n0,0\n9,0\n0,9', { sitesText: 'x_m,y_m\n1,1' }, /in m, but domain.text in ft/],
  [{ disc: { radius: 1 } }, { latFirst: true }, /latFirst is for longitude and latitude/],
])('contradiction %# is refused', (domain, parameters, message) => {
  expect(refusal(() => read(domain, parameters)).message).toMatch(message);
});

test.each([
  [{ rectangle: { width: 60, height: 60 } }, { sitesText: DEGREES }, []],
  [{ text: FIELD, coordinates: 'PLANAR' }, { sitesText: DEGREES }, []],
  [UTM, { sitesText: json('Point', [5e5, 5e6]) }, []],
  [`SRID=25832;${UTM}`, { sitesText: json('Point', [5e5, 5e6], 'urn:ogc:def:crs:EPSG::25832') }, []],
  [FIELD, {}, [/look like degrees/]],
  [{ text: FIELD, coordinates: 'PLANAR' }, { sitesText: 'lon,lat\n8,47' }, [/Took the degrees as flat/]],
  [UTM, { sitesText: 'lon,lat\n5e5,5e6' }, [/cannot be degrees/]],
  [UTM, { sitesText: 'x,y\n8,47' }, [/no point lies near the domain/]],
  [UTM, { existingText: 'x,y,radius_km\n5e5,5e6,2' }, [/only if the flat coordinates are in km/]],
])('request %# is read, with its warnings', (domain, parameters, warnings) => {
  expect(read(domain, parameters).warnings).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
});

test("one's own circles agree with the domain and with the other files", () => {
  const parameters = { existingText: 'x,y,r,srid\n5e5,5e6,9,25832' };
  const check = (circlesText) => () => readOwnCircles({ domain: { text: UTM }, parameters, circlesText });
  expect(refusal(check('lon,lat,r\n8,47,9')).field).toEqual(['circlesText']);
  expect(refusal(check('x,y,r,srid\n5e5,5e6,9,32633')).message).toMatch(/32633.*existingText.*25832/);
});

test('existing circles with no radius get none that nobody gave', () => {
  const input = { domain: { text: UTM }, parameters: { existingText: 'x,y\n5e5,5e6' }, circles: [] };
  expect(refusal(() => readOwnCircles(input)).message).toMatch(/has no radius/);
});

test.each([
  { text: '#saved by a planner\n47 8\n47 8.1\n47.1 8' },
  { text: 'POLYGON ((47 8, 47 8.1, 47.1 8, 47 8))' },
  { text: 'lon,lat\n8,47\n8.1,47\n8,47.1' },
  { text: json('Polygon', [['8 47', '8.1 47', '8 47.1'].map((at) => at.split(' '))]) },
  { polygon: ['47 8', '47 8.1', '47.1 8'].map((at) => at.split(' ').map(Number)) },
])('latFirst turns only what nothing else names, in every file: %j', (domain) => {
  const { problem } = read({ ...domain, latFirst: true }, { sitesText: '47.01,8.02', existingText: 'x,y\n8.03,47' });
  expect(problem.domain.input).toEqual(read(`SRID=4326;${FIELD}`, {}).problem.domain.input);
  expect(problem.parameters.input).toEqual({
    radii: [500],
    k: 1,
    existing: [{ center: [8.03, 47], radius: 500 }],
    sites: [{ center: [8.02, 47.01] }],
  });
});
