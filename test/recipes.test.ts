import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { spaceOf } from '../src/geometry/space.js';
import type { Result } from '../src/problem/result.js';
import { verifyResult } from '../src/verifier/verify-result.js';
import { runCli, scratchFolder } from './support/run-cli.js';

const root = resolve(import.meta.dirname, '..');
const commands = readFileSync(join(root, 'docs/recipes.md'), 'utf8').match(/(?<=^kcover ).*/gm)!;
const folder = scratchFolder();
symlinkSync(join(root, 'examples'), join(folder, 'examples'), 'junction');

/** Runs the page's command that has these words, with a little counted work in place of its time. */
async function solve(words: string, work = 0.4) {
  const command = commands.find((line) => line.includes(words))!.replace(/ --time-limit \d+/, '');
  const { status, stdout } = await runCli(`${command} --work-limit ${work} --json`, { cwd: folder });
  const result: Result = JSON.parse(stdout);
  expect(verifyResult(result)).toMatchObject({ accepted: true });
  return { status, result };
}

const written = (name: string) => readFileSync(join(folder, name), 'utf8');

describe('the recipes', () => {
  it('cover a country with 10 km circles', async () => {
    const { status, result } = await solve('country.geojson');
    const { circles, density } = result.solution!;
    expect(status).toBe(0);
    expect(density).toBeLessThan(1.55);
    expect(result.bound!.density).toBeGreaterThan(0.999);
    expect(circles.some(({ center }) => spaceOf('globe').distance(center, [-27.6, 47.1]) < 10_000)).toBe(true);
    expect(written('centers.csv').trim().split('\n')).toHaveLength(1 + circles.length);
  });

  it('go from a GIS and back', async () => {
    const { result } = await solve('parish.wkt', 0.1);
    expect([result.solution!.cost, result.source!.crs]).toEqual([1600, 'EPSG:2056']);
    expect(written('plan.gpkg')).toMatch(/^SQLite.*M01/s);
  });

  it('water an L-shaped lawn from the lawn', async () => {
    const { result } = await solve('lawn.csv');
    expect(result.solution!.density).toBeLessThan(1.6);
    expect(result.solution!.circles.filter(({ center: [x, y] }) => x > 35.001 && y > 30.001)).toEqual([]);
    expect(written('lawn.svg')).toContain('<svg');
  });

  it('water it at the least price with the sprinklers in stock', async () => {
    const { counts, cost } = (await solve('--prices')).result.solution!;
    expect(counts[0]).toBeLessThanOrEqual(4);
    expect(cost).toBe(35 * counts[0] + 14 * counts[1]);
  });

  it('add stations until two reach every point of a city', async () => {
    const { result } = await solve('--existing');
    const { circles } = result.solution!;
    expect(result.parameters.existing).toHaveLength(3);
    expect(circles.length).toBeLessThanOrEqual(12);
    expect(JSON.parse(written('new-stations.geojson')).features).toHaveLength(circles.length);
  });

  it('show that the three stations alone fall short', async () => {
    const { status, stdout } = await runCli(
      commands.find((line) => line.startsWith('verify'))!,
      { cwd: folder },
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(/\d%/);
  });

  it('name the corner that no site reaches', async () => {
    const { status, result } = await solve('/poles.csv', 5);
    const [x, y] = result.infeasibility!.point!;
    expect([status, result.outcome, result.infeasibility!.evidence]).toEqual([1, 'INFEASIBLE', 'CERTIFICATE']);
    expect(Math.hypot(x - 60, y - 40)).toBeLessThan(15);
  });

  it('choose the cheapest sites once there is one in that corner', async () => {
    const { result } = await solve('more-poles.csv', 5);
    expect(result.outcome).toBe('OPTIMAL');
    expect(written('lamps.csv')).toMatch(/Corner,350/);
  });

  it('plan stations for households, beside those that exist', async () => {
    const command = commands.find((line) => line.startsWith('curve'))!.replace('--time-limit 10', '--work-limit 1');
    const { points } = JSON.parse((await runCli(`${command} --json`, { cwd: folder })).stdout);
    const gains = points.map(({ covered }, i) => covered - (points[i - 1]?.covered ?? 0));
    expect(gains.filter((gain) => gain > 0)).toHaveLength(6);

    const { coverage } = (await solve('--circles 2')).result;
    expect(coverage!.covered).toBe(points[1].covered);
    expect(coverage!.added).toBeGreaterThan(2000);
    expect(JSON.parse(written('plan.geojson')).features).toHaveLength(2);

    const { result } = await solve('--share', 2);
    expect(result.outcome).toBe('OPTIMAL');
    expect(result.coverage!.share).toBeGreaterThanOrEqual(0.95);
  });
});
