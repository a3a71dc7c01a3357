import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../support/run-cli.js';

const cwd = scratchFolder();
writeFileSync(join(cwd, 'farms.csv'), 'name,lat,lng\nA,40,5\nB,40,5.001\nC,40.02,5.011\nD,40.02,5.010\n');
writeFileSync(join(cwd, 'bad.csv'), 'x,y,weight\n0,0,-1\n');
writeFileSync(join(cwd, 'track.wkt'), 'LINESTRING (0 0, 30 40)');
const run = (command) => runCli(`${command} --work-limit 1 --quiet`, { cwd });
const written = (name) => readFileSync(join(cwd, name), 'utf8');

it('covers all of some points, and all of a line', async () => {
  const farms = await run('solve --points farms.csv --radii 50m --centers anywhere --json');
  expect(JSON.parse(farms.stdout)).toMatchObject({ outcome: 'OPTIMAL', solution: { covers: 'DOMAIN', counts: [2] } });
  const track = await run('solve --domain track.wkt --radii 10 --out track.svg');
  expect(track.stdout).toMatch(/1 line of length 50[^]*3 of radius 10/);
  expect(written('track.svg')).toContain('line to cover');
});

it('takes a share as a percentage, and names the points that it chooses', async () => {
  const { stdout } = await run('solve --points farms.csv --radii 100m --share 50% --out plan.csv');
  expect(stdout).toMatch(/OPTIMAL[^]*Covered +50% \(2\) of the weight/);
  expect(written('plan.csv')).toMatch(/^lon,lat,radius_m,name\r?\n.*,100,[A-D]\s*$/);
});

it('prints a curve, and writes it as a table, a plot and a result that verifies', async () => {
  const { stdout } = await run(
    'curve --points farms.csv --radii 100m --prices 7 --circles 2 --json --out c.csv --out c.svg --out c.json',
  );
  expect(JSON.parse(stdout).points).toMatchObject([
    { circles: 1, cost: 7, covered: 2, share: 0.5, bound: 2 },
    { circles: 2, cost: 14, covered: 4, share: 1, bound: 4 },
  ]);
  expect(written('c.csv')).toContain('2,14,4,1,4,CERTIFICATE');
  expect(written('c.svg')).toContain('1 circle: 50%');
  expect((await runCli('verify c.json', { cwd })).status).toBe(0);
});

it('says which of two files, and which picked column, is not used', async () => {
  writeFileSync(join(cwd, 'lots.csv'), 'wkt,people\n"POLYGON ((0 0, 9 0, 0 9, 0 0))",50');
  const { stderr } = await run('solve --domain track.wkt --domain lots.csv#weight=people --radii 10');
  expect(stderr).toMatch(/--domain counts only once, so "track.wkt" is not used[^]*the column "people" is not used/);
});

it('replaces its own existing circles when asked to, and says so', async () => {
  writeFileSync(join(cwd, 'round.csv'), 'x,y,radius\n0,0,0.1\n');
  const { stderr } = await run('solve --domain square:1 --radii 0.8 --existing round.csv --out round.csv');
  expect(stderr).toMatch(/--out replaces "round.csv", which is one of the inputs/);
  expect(written('round.csv')).toMatch(/,0\.8\s*$/);
});

it('says that a .prj beside a table, and a column for a further axis, are not used', async () => {
  writeFileSync(join(cwd, 'masts.csv'), 'x,y,z,w,radius\n0.5,0.5,0.5,9,1\n');
  writeFileSync(join(cwd, 'masts.prj'), 'PROJCS["any"]');
  const { stderr } = await run('solve --domain box:1x1x1 --radii 1 --existing masts.csv');
  expect(stderr).toMatch(/masts.csv: its .prj file is not used[^]*the column "w" is not used/);
});

it.each([
  ['solve --points bad.csv --radii 1', /bad.csv has "-1" for "weight" in line 2/],
  ['solve --points farms.csv --domain square:1 --radii 1', /--points takes the place of --domain/],
  ['solve --domain square:1 --radii 1 --share 120%', /--share is 1.2, and a share is at most 1/],
  ['solve --points farms.csv#name=name --radii 1m --out ./farms.csv', /"\.\/farms.csv", which is one of the inputs/],
  ['curve --domain square:1 --radii 1 --share 0.5', /--share asks for one plan/],
])('refuses %s', async (command, message) => {
  expect(await run(command)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
