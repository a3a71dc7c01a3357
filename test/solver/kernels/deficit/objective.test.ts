import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import { Objective } from '../../../../src/solver/kernels/deficit/objective.js';
import { circlesOf, sceneOf } from '../../../../src/solver/kernels/scene.js';
import { verifyCovering } from '../../../../src/verifier/verify-covering.js';
import { box, objectiveOf, problemOf, RAGGED, SQUARE, strewn } from '../../engines/free/fixtures.js';

function sampledDeficit({ scene, discs, count }) {
  const random = seededRandom(1);
  const side = 150;
  let sum = 0;
  for (let cell = 0; cell < side * side; cell++) {
    const x = ((cell % side) + random()) / side - 0.5;
    const y = (Math.floor(cell / side) + random()) / side - 0.5;
    let shortage = scene.domain.contains(x, y) ? scene.areas[0].k : 0;
    for (let i = 0; i < count; i++)
      if ((discs.xs[i] - x) ** 2 + (discs.ys[i] - y) ** 2 < discs.radii[i] ** 2) shortage--;
    sum += Math.max(0, shortage);
  }
  return sum / side ** 2;
}

function expectTrueGradient(objective, centers) {
  const gradient = new Float64Array(centers.length);
  objective.anchor(centers);
  objective.evaluate(centers, gradient);
  gradient.forEach((slope, i) => {
    const [below, above] = [-1e-7, 1e-7].map((step) => objective.valueAt(centers.with(i, centers[i] + step)));
    expect((above - below) / 2e-7).toBeCloseTo(slope, 4);
  });
}

const RULES = {
  radii: [0.4, 0.25],
  separation: 0.15,
  zones: [
    { area: { polygon: box(0.3, 0.1, 0.6, 0.4) }, k: 2 },
    { point: [0.1, 0.9], k: 3 },
  ],
  existing: [{ center: [0.9, 0.1], radius: 0.3 }],
  forbidden: [{ polygon: box(0, 0.5, 0.3, 0.7) }],
};

describe('Objective', () => {
  it.each([false, true])('measures the deficit that sampling finds (round coordinates: %s)', (round) => {
    const property = fc.property(strewn(round), ({ domain, parameters, kinds, centers }) => {
      const objective = objectiveOf(domain, parameters, kinds);
      expect(Math.abs(objective.valueAt(centers) - sampledDeficit(objective))).toBeLessThan(0.004);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('gives the gradient of the deficit', () => {
    const property = fc.property(strewn(false), ({ domain, parameters, kinds, centers }) =>
      expectTrueGradient(objectiveOf(domain, parameters, kinds), centers),
    );
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it('gives the gradient under every rule at once', () => {
    const random = seededRandom(3);
    for (let trial = 0; trial < 10; trial++) {
      const centers = Float64Array.from({ length: 16 }, () => random() - 0.5);
      expectTrueGradient(objectiveOf(RAGGED, RULES, [0, 0, 0, 1, 1, 1, 1, 1]), centers);
    }
  });

  it.each([12, 400])('keeps its lists of neighbours true while %d circles drift', (count) => {
    const random = seededRandom(4);
    const scene = sceneOf(problemOf(RAGGED, { radii: [0.6 / Math.sqrt(count)] }));
    const kinds = Array(count).fill(0);
    const drifting = new Objective(scene, kinds);
    let centers = Float64Array.from({ length: 2 * count }, () => random() - 0.5);
    for (let step = 0; step < 40; step++) {
      centers = centers.map((value) => value + 0.1 * drifting.unit * (random() - 0.5));
      expect(drifting.valueAt(centers)).toBeCloseTo(new Objective(scene, kinds).valueAt(centers), 12);
    }
  });

  it('agrees with the verifier on which layouts hold', () => {
    const random = seededRandom(5);
    const problem = problemOf(RAGGED, RULES);
    const verdicts = Array.from({ length: 40 }, (_, trial) => {
      const kinds = [...Array(3 + (trial % 4)).fill(0), 1, 1, 1, 1];
      const objective = new Objective(sceneOf(problem), kinds);
      const centers = Float64Array.from({ length: 2 * kinds.length }, () => random() - 0.5);
      objective.descend(centers);
      const { accepted } = verifyCovering(problem, circlesOf(objective.scene, { kinds, centers }));
      expect(objective.holds(centers)).toBe(accepted);
      return accepted;
    });
    expect(new Set(verdicts).size).toBe(2);
  });

  it('holds a covering with no room to spare, and not one a hair short', () => {
    const centers = Float64Array.of(-0.25, -0.25, 0.25, -0.25, -0.25, 0.25, 0.25, 0.25);
    const holdsAt = (radius) => objectiveOf(SQUARE, { radii: [radius] }, [0, 0, 0, 0]).holds(centers);
    expect(holdsAt(Math.SQRT2 / 4)).toBe(true);
    expect(holdsAt((Math.SQRT2 / 4) * (1 - 1e-6))).toBe(false);
  });
});
