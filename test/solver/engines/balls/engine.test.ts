import { describe, expect, it } from 'vitest';
import { ballsEngine } from '../../../../src/solver/engines/balls/engine.js';
import { runEngine } from '../../../support/run-engine.js';
import { ball, box, CUBE, OCTAHEDRON } from './fixtures.js';

/** Runs until a covering is good enough. Every covering that an engine publishes has passed the verifier. */
async function coveringFor(domain, parameters, isEnough) {
  const onFinding = ({ solution }) => solution !== undefined && isEnough(solution);
  const input = { domain, parameters, options: { workLimit: 5 } };
  return (await runEngine(ballsEngine, input, { onFinding })).solution;
}

async function expectCount(domain, parameters, most) {
  const solution = await coveringFor(domain, parameters, ({ circles }) => circles.length <= most);
  expect(solution.circles.length).toBeLessThanOrEqual(most);
}

function answerFor(domain, parameters, counts, enough) {
  const onFinding = (finding) => finding.type === 'step' && finding.question.inverse.scale <= enough;
  return runEngine(ballsEngine, { domain, parameters, counts, options: { workLimit: 5 } }, { onFinding });
}

describe('the least cost', { timeout: 60_000 }, () => {
  it.each([
    ['a box by its cubes, with nothing to spare', box(3, 2, 1), Math.sqrt(3) / 2, 6],
    ['the 4-cube by its cubes', box(1, 1, 1, 1), 0.5, 16],
    ['the 8-cube by its cubes', box(1, 1, 1, 1, 1, 1, 1, 1), 0.72, 256],
    ['an octahedron at a radius that takes the polish', OCTAHEDRON, 0.5, 6],
    ['the ball at half its radius', ball(3), 0.5, 21],
    ['a ball in six dimensions by a cross-polytope', ball(6), Math.sqrt(5 / 6), 12],
    ['the cube by a relaxed lattice', CUBE, 0.1, 468],
    ['a ball by a lattice with a thinned boundary', ball(3), 0.2, 270],
  ])('covers %s', (_, domain, radius, count) => expectCount(domain, { radii: [radius] }, count));

  it.each([
    ['a depth', CUBE, { radii: [0.8], k: 3 }, 6],
    ['a separation', CUBE, { radii: [0.46], k: 2, separation: 0.15 }, 17],
    [
      'zones',
      CUBE,
      {
        radii: [0.45],
        zones: [
          { area: ball(3, 0.3), k: 2 },
          { point: [1, 1, 1], k: 3 },
        ],
      },
      11,
    ],
    ['an existing ball', CUBE, { radii: [0.4], existing: [{ center: [0, 0, 0], radius: 1 }] }, 8],
    ['a forbidden region', ball(3), { radii: [0.6], forbidden: [ball(3, 0.4)] }, 18],
    ['a region for centers', ball(3), { radii: [0.6], within: ball(3, 0.55) }, 19],
  ])('heeds %s', (_, domain, parameters, count) => expectCount(domain, parameters, count));

  it('mixes radii by their prices, within their limits', async () => {
    const kinds = [
      { radius: 0.5, price: 0, limit: 3 },
      { radius: 0.3, price: 1, limit: 14 },
    ];
    expect((await coveringFor(CUBE, { kinds }, ({ cost }) => cost <= 11)).cost).toBeLessThanOrEqual(11);
  });
});

describe('the least scale', { timeout: 60_000 }, () => {
  it.each([
    ['the cube', CUBE, {}, 2, 3 / 4],
    ['the ball', ball(3), {}, 2, 1],
    ['the octahedron', OCTAHEDRON, {}, 6, 1 / 2],
    ['the 4-cube', box(1, 1, 1, 1), {}, 8, Math.sqrt(5 / 12)],
    ['the cube twice, under a separation,', CUBE, { k: 2, separation: 0.4 }, 2, Math.sqrt(0.99)],
  ])('covers %s at the known radius, to nine digits', async (_, domain, parameters, count, radius) => {
    const { inverse } = await answerFor(domain, { radii: [1], ...parameters }, [count], radius * (1 + 1e-9));
    expect(Math.abs(inverse.scale / radius - 1)).toBeLessThan(1e-9);
  });

  it('does as well as the forward question with hundreds of balls, and returns all that were asked for', async () => {
    const { inverse, solution } = await answerFor(CUBE, { radii: [1] }, [480], 0.1);
    expect(inverse.scale).toBeLessThanOrEqual(0.1);
    expect(solution.counts).toEqual([480]);
  });
});
