import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { LocalOptimizer } from '../../../../src/solver/kernels/gap-penalty/local-optimizer.js';
import { wholePatch } from '../../../../src/solver/kernels/gap-penalty/patch.js';
import { PreparedScene } from '../../../../src/solver/kernels/gap-penalty/prepared-scene.js';
import { sceneOf } from '../../../../src/solver/kernels/scene.js';
import { verifyCovering } from '../../../../src/verifier/verify-covering.js';
import { points } from '../../../support/outlines.js';

const ELL = { polygon: points('0 0, 1 0, 1 0.4, 0.4 0.4, 0.4 1, 0 1') };

function scatter(seed: number, count: number, radii: number[], k: number) {
  const { problem } = readProblem({ domain: ELL, parameters: { radii, k, centers: 'ANYWHERE' } });
  const prepared = new PreparedScene(sceneOf(problem), 0);
  const random = seededRandom(seed);
  const circles = Array.from({ length: count }, (_, i) =>
    prepared.place(i % radii.length, random() - 0.5, random() - 0.5),
  );
  const optimizer = new LocalOptimizer(wholePatch(prepared));
  const covers = (placed = circles) =>
    verifyCovering(
      problem,
      placed.map(({ x, y, kind }) => ({
        center: prepared.scene.chart.fromPlane(x, y),
        radius: problem.parameters.kinds[kind].radius,
      })),
    ).accepted;
  return { circles, optimizer, covers };
}

const cases = fc.record({
  seed: fc.nat(),
  k: fc.integer({ min: 1, max: 3 }),
  count: fc.integer({ min: 4, max: 30 }),
  radii: fc.constantFrom([0.3], [0.45], [0.4, 0.15]),
});

it('finds a gap exactly where the verifier does', () => {
  const verdicts = new Set<boolean>();
  const property = fc.property(cases, ({ seed, k, count, radii }) => {
    const { circles, optimizer, covers } = scatter(seed, k * count, radii, k);
    verdicts.add(covers());
    expect(optimizer.inspect(circles).gaps.length === 0).toBe(covers());
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
  expect(verdicts.size).toBe(2);
});

it('releases only coverings, and makes them of many scatterings that were none', () => {
  let mended = 0;
  const property = fc.property(cases, ({ seed, k, count, radii }) => {
    const { circles, optimizer, covers } = scatter(seed, k * count, radii, k);
    const released = optimizer.release(optimizer.minimize(circles));
    if (released) expect(covers(released)).toBe(true);
    if (released && !covers()) mended++;
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
  expect(mended).toBeGreaterThan(15);
});
