import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, scratchFolder, startCli } from '../support/run-cli.js';

const cwd = scratchFolder();
const kcover = (args: string | string[], input?: string) => runCli(args, { cwd, input });
const write = (name: string, content: string) => writeFileSync(join(cwd, name), content);
const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
const PAPER = 'solve --domain rect:1.22x0.82 --radii 0.45,0.30 --time-limit 3600';

describe('kcover solve', () => {
  it('prints a summary, writes each format, and kcover verify rechecks the file', async () => {
    const { status, stdout, stderr } = await kcover(`${PAPER} --out r.json --out r.SVG --out r.csv --out r.geojson`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/OPTIMAL[^]*0\/6 \(6 of radius 0.3\), density 1.696[^]*certificate/);
    expect(stderr).toContain('covering 0/6');
    expect(read('r.SVG')).toContain('<svg');
    expect(await kcover('verify r.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('The bound holds'),
    });
    for (const file of ['r.csv', 'r.geojson'])
      expect((await kcover(`verify ${file} --domain rect:1.22x0.82`)).status).toBe(0);

    const result = JSON.parse(read('r.json'));
    result.solution.circles.pop();
    const refused = await kcover('verify - --json', JSON.stringify(result));
    expect(refused.status).toBe(1);
    expect(JSON.parse(refused.stdout)).toMatchObject({ code: 'UNCOVERED', point: expect.any(Array) });

    const again = await kcover('solve --request r.json --from r.json --json --quiet');
    expect(again.stderr).toBe('');
    expect(JSON.parse(again.stdout)).toEqual(JSON.parse(read('r.json')));
  });

  it('turns every constraint flag into the parameters', async () => {
    write('yard.csv', 'x,y\n0,0\n2,0\n2,1\n0,1\n');
    write('old.csv', 'x,y,radius\n0,0,0.5\n');
    const constraints =
      '--prices 5,2 --limits ,9 --separations 0.4,0.8=0.1 --zone 2@1,0.5 --zone 2:square:0.2 --forbidden disc:0.1';
    const { stdout } = await kcover(
      `solve --domain yard.csv --radii 0.8,0.4 ${constraints} --existing old.csv --centers anywhere --work-limit 0.3 --json`,
    );
    const { parameters, solution } = JSON.parse(stdout);
    expect(parameters).toMatchObject({
      kinds: [
        { radius: 0.8, price: 5 },
        { radius: 0.4, price: 2, limit: 9 },
      ],
      centers: 'ANYWHERE',
      existing: [{ center: [0, 0], radius: 0.5 }],
      separations: [{ radii: [0.8, 0.4], distance: 0.1 }],
      forbidden: [{ disc: { radius: 0.1 } }],
    });
    expect(parameters.zones).toHaveLength(2);
    expect(solution.cost).toBe(5 * solution.counts[0] + 2 * solution.counts[1]);
  });

  it('exits with 1 when there is no covering, and says where', async () => {
    write('sites.csv', 'x,y,name\n0.2,0.2,A\n');
    const { status, stdout } = await kcover('solve --domain square:1 --radii 0.9 --sites sites.csv');
    expect(status).toBe(1);
    expect(stdout).toMatch(/INFEASIBLE[^]*cannot cover the point/);
  });

  it('prints its best so far on Ctrl-C', async () => {
    const run = startCli('solve --domain disc:1 --radii 0.31,0.23 -k 2 --time-limit 3600 --json'.split(' '));
    await expect.poll(run.stderrSoFar, { timeout: 100_000 }).toMatch(/covering \d/);
    run.child.kill('SIGINT');
    const { status, stdout } = await run.ended;
    expect(status).toBe(0);
    expect(JSON.parse(stdout).outcome).toBe('FEASIBLE');
  });

  it('keeps a name from steering the terminal', async () => {
    const sites = [{ center: [0.5, 0.5], name: '\u001b[2J\u009b31m' }];
    write(
      'request.json',
      JSON.stringify({ domain: { rectangle: { width: 1, height: 1 } }, parameters: { radii: [1], sites } }),
    );
    const { status, stdout } = await kcover('solve --request request.json');
    expect(status).toBe(0);
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });
});

describe('kcover verify with your own circles', () => {
  it('shows the share and the gaps', async () => {
    write('mine.csv', 'x;y;radius\n0,5;0,5;0,5\n');
    const { status, stdout } = await kcover('verify mine.csv --domain square:1');
    expect(status).toBe(1);
    expect(stdout).toContain('78.53% of the domain is covered at least once');
    expect(stdout.match(/ around /g)).not.toHaveLength(0);
  });

  it('never rounds a share up, and names a circle that is spare', async () => {
    write('towns.csv', 'x,y,weight\n0,0,94996\n5,0,5004\n');
    write('masts.csv', 'name,x,y,radius\nNorth,0,1,2\nIdle,2,3,1\n');
    const { stdout } = await kcover('verify masts.csv --points towns.csv --share 95%');
    expect(stdout).toMatch(/^Refused +94\.99% of the domain/);
    expect(stdout).toContain('The share would be the same without Idle at (2, 3).');
    const { stderr } = await kcover('verify masts.csv --points towns.csv --circles 2');
    expect(stderr).toContain('--circles is checked only together with the radii');
  });

  it('weighs points, names what rests on each circle, and writes the gaps', async () => {
    write('homes.csv', 'name,x,y,weight\nMill,0,0,3\nFarm,5,0,1\n');
    write('posts.csv', 'name,x,y,radius\nNorth,0,1,2\n');
    const { status, stdout } = await kcover('verify posts.csv --points homes.csv --share 75% --out gaps.geojson');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Depth +75% \(3\) at least once\nAlone +75% \(3\) rests on North[^]*Gaps +1 at \(5, 0\), Farm/,
    );
    expect(JSON.parse(read('gaps.geojson')).features).toMatchObject([
      { properties: { measure: 1, name: 'Farm' }, geometry: { type: 'Point', coordinates: [5, 0] } },
    ]);
  });
});

describe('bad input', () => {
  write('flat.csv', 'x,y\n0,0\n1,1\n2,2\n');
  write('land.geojson', '{"type":"Polygon","coordinates":[[[8,47],[9,47],[9,48],[8,47]]]}');
  it.concurrent.each([
    ['solve --radii 1', '--domain is missing'],
    ['solve --domain square:1', '--radii is missing'],
    ['verify flat.csv --domain square:1 --out gaps.shp', 'must end in .geojson'],
    ['solve --domain square:1 --radii -1', 'radii'],
    ['solve --domain square:1 --radii Infinity', '--radii'],
    ['solve --domain square:1 --radii 1e-7', 'circles'],
    ['solve --domain square:1 --radii 0.3 -k 1.5', 'k must be a whole number'],
    ['solve --domain square:1 --radii 0.3 --step 0.5', 'step'],
    ['solve --domain square:1 --radii 0.3 --step 1e-6', 'nodes'],
    ['solve --domain square:1 --radii 0.3 --time-limit soon', '--time-limit'],
    ['solve --domain square:1 --radii 0.3 --prices 1,2', '--prices needs one entry'],
    ['solve --domain square:1 --radii 0.3 --out x.png', '.svg'],
    ['solve --domain square:1 --radii 0.3 --out nowhere/x.svg', 'cannot write'],
    ['solve --domain square:1 --radius 0.3', 'unknown option'],
    ['solve --domain flat.csv --radii 0.3', 'area'],
    ['solve --domain absent.csv --radii 0.3', 'no such file'],
    ['solve --domain land.geojson --radii 10', 'needs a unit'],
    ['verify flat.csv', '--domain'],
    ['cover', 'unknown command'],
  ])('%s', async (args, cause) => {
    const { status, stdout, stderr } = await kcover(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it('names a point that no site reaches, though the limit is too low as well', async () => {
  write('two.csv', 'x,y\n5,5\n15,5');
  const { stdout } = await kcover('solve --domain rect:100x40 --radii 8 --limits 5 --sites two.csv --threads 1');
  expect(stdout).toMatch(/INFEASIBLE[^]*cannot cover the point/);
});
