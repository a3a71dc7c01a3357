import { describe, expect, it } from 'vitest';
import { ballsEngine } from '../../../../src/solver/engines/balls/engine.js';
import { runEngine } from '../../../support/run-engine.js';

const box = (...sides) => ({ box: { sides } });
const ball = (dimensions, radius = 1) => ({ ball: { radius, dimensions } });
const CUBE = box(1, 1, 1);

/** Runs until the covering costs no more than these counts do, and gives its counts. */
async function countsFor(domain, parameters, most, workLimit = 3) {
  const onFinding = ({ solution }) => solution?.circles.length <= most;
  const result = await runEngine(ballsEngine, { domain, parameters, options: { workLimit } }, { onFinding });
  return result.solution?.circles.length;
}

async function scaleFor(domain, parameters, counts, enough) {
  const onFinding = (finding) => finding.type === 'step' && finding.question.inverse.scale <= enough;
  const input = { domain, parameters, counts, options: { workLimit: 3 } };
  return (await runEngine(ballsEngine, input, { onFinding })).inverse.scale;
}

describe('the least cost', { timeout: 60_000 }, () => {
  it.each([
    ['a box by its cubes, with nothing to spare', box(3, 2, 1), Math.sqrt(3) / 2, 6],
    ['the 4-cube by its cubes', box(1, 1, 1, 1), 0.5, 16],
    ['the 4-cube at its least radius for eight', box(1, 1, 1, 1), Math.sqrt(5 / 12), 8],
    ['the ball at half its radius', ball(3), 0.5, 21],
    ['a ball in five dimensions by a cross-polytope', ball(5), Math.sqrt(1 - 1 / 5), 10],
    ['the cube by a relaxed lattice', CUBE, 0.1, 468],
  ])('covers %s', async (_, domain, radius, count) => {
    expect(await countsFor(domain, { radii: [radius] }, count)).toBeLessThanOrEqual(count);
  });
});

describe('the least scale', { timeout: 60_000 }, () => {
  it.each([
    ['the cube', 2, CUBE, 3 / 4],
    ['the ball', 2, ball(3), 1],
    ['the ball', 4, ball(3), Math.sqrt(8 / 9)],
    ['the 4-ball', 8, ball(4), Math.sqrt(3 / 4)],
    ['the 4-cube', 8, box(1, 1, 1, 1), Math.sqrt(5 / 12)],
  ])('covers %s with %d balls of the known radius, to nine digits', async (_, count, domain, radius) => {
    const scale = await scaleFor(domain, { radii: [1] }, [count], radius * (1 + 1e-9));
    expect(Math.abs(scale / radius - 1)).toBeLessThan(1e-9);
  });
});
