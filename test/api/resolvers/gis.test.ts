import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readFiles } from '../../../src/index.js';
import { runCli, scratchFolder } from '../../support/run-cli.js';
import { startTestServer, type TestServer } from '../../support/test-server.js';
import { SOLVE } from '../support.js';

const text = 'POLYGON((2600000 1200000,2600100 1200000,2600000 1200100,2600000 1200000))';
const domain = { file: { text, crs: 'EPSG:2056' } };
const kml = `<kml><Placemark><ExtendedData><Data name="id"><value>007</value></Data></ExtendedData>
  <Point><coordinates>7.4386,46.951</coordinates></Point></Placemark></kml>`;
const sitesFile = { bytes: Buffer.from(zipSync({ 'doc.kml': strToU8(kml) })).toString('base64') };
const options = { timeLimit: 120, threads: 1 };

const cwd = scratchFolder();
let server: TestServer;
beforeAll(async () => void (server = await startTestServer()));
afterAll(() => server.close());

const download = (name: string) => fetch(`${server.url}/results/${name}`);

test("a stored run, its problem and a later run keep the system and the sites' ids, and no id depends on them", async () => {
  const parameters = { radii: [500], sitesFile };
  const { id } = (await server.ask(SOLVE, { input: { domain, parameters, options } })).run;
  const { comparison } = await server.awaitRun(id, 'comparison { id }');
  const again = await server.ask('mutation ($input: SolveAgainInput!) { solveAgain(input: $input) { run { id } } }', {
    input: { comparisonId: comparison.id, options },
  });
  await server.awaitRun(again.run.id);
  for (const each of [id, comparison.id, again.run.id]) {
    expect(await (await download(`${each}.csv`)).text()).toBe('lon,lat,radius_m,id\n7.4386,46.951,500,007\n');
    const bytes = new Uint8Array(await (await download(`${each}.gpkg`)).arrayBuffer());
    const { source } = await readFiles({ domain: { file: { bytes } }, parameters: { sitesFile: { bytes } } });
    expect([source!.crs, source!.sites!.rows[0].values.at(-1)]).toEqual(['EPSG:2056', '007']);
  }

  const plain = await readFiles({ domain, parameters });
  const twin = await server.ask(SOLVE, { input: { domain: plain.domain, parameters: plain.parameters, options } });
  expect((await server.awaitRun(twin.run.id, 'comparison { id }')).comparison).toEqual(comparison);
});

test('the command line sends a binary file, and writes the plan that comes back', async () => {
  writeFileSync(join(cwd, 'lot.wkt'), text);
  writeFileSync(join(cwd, 'masts.kmz'), sitesFile.bytes, 'base64');
  const flags = `--crs EPSG:2056 --radii 600m --threads 1 --server ${server.url} --out plan.kml`;
  expect((await runCli(`solve --domain lot.wkt --sites masts.kmz ${flags}`, { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, 'plan.kml'), 'utf8')).toContain('<Data name="id"><value>007</value>');
});

test('a flaw is blamed on the field of its file', async () => {
  const parameters = { radii: [500], sitesFile: { bytes: sitesFile.bytes.slice(0, 100) } };
  expect((await server.ask(SOLVE, { input: { domain, parameters } })).userErrors).toMatchObject([
    { code: 'INVALID_FILE', field: ['parameters', 'sitesFile'], message: expect.stringMatching(/cut short/) },
  ]);
});
